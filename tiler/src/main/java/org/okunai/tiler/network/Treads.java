package org.okunai.tiler.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The patches of all flights, joined where one can step from one to the next. */
final class Treads {
  final List<Patch> patches;
  private final List<List<Contact>> contacts = new ArrayList<>();
  private final BitSet ends = new BitSet();

  Treads(Collection<List<Patch>> byElement) {
    patches = byElement.stream().flatMap(List::stream).toList();
    patches.forEach(patch -> contacts.add(new ArrayList<>()));
    int first = 0;
    for (List<Patch> own : byElement) {
      for (int a = first; a < first + own.size(); a++) {
        for (int b = first; b < a; b++) {
          join(a, b, 0.3);
        }
      }
      first += own.size();
    }
    List<Integer> joints =
        IntStream.range(0, patches.size()).filter(this::findEnd).boxed().toList();
    joints.forEach(ends::set);
    // Only at their ends: flights that run side by side are not one wide flight.
    Index<Integer> index = new Index<>(joints, patch -> patches.get(patch).bounds);
    for (int a : joints) {
      for (int b : index.near(patches.get(a).bounds, Contact.GAP)) {
        if (b < a && !patches.get(a).element.id().equals(patches.get(b).element.id())) {
          join(a, b, 0.1);
        }
      }
    }
  }

  List<Contact> contacts(int patch) {
    return contacts.get(patch);
  }

  /** Whether one might leave the flight here: at its top or bottom, or on a landing. */
  boolean isEnd(int patch) {
    return ends.get(patch);
  }

  private boolean findEnd(int number) {
    Patch patch = patches.get(number);
    boolean higher = false;
    boolean lower = false;
    for (Contact contact : contacts(number)) {
      higher |= patches.get(contact.to()).high > patch.high + 0.02;
      lower |= patches.get(contact.to()).low < patch.low - 0.02;
    }
    return !higher || !lower || patch.isLanding();
  }

  private void join(int a, int b, double leastWidth) {
    Contact.between(patches.get(a), patches.get(b), b)
        .filter(contact -> contact.width() >= leastWidth)
        .ifPresent(
            contact -> {
              contacts.get(a).add(contact);
              contacts.get(b).add(contact.leadingTo(a));
            });
  }
}
