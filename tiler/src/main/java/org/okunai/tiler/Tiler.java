package org.okunai.tiler;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.okunai.format.settings.Settings;
import org.okunai.tiler.category.Categories;
import org.okunai.tiler.extract.Extractor;
import org.okunai.tiler.extract.IfcModel;
import org.okunai.tiler.input.Facility;
import org.okunai.tiler.label.Entry;
import org.okunai.tiler.label.Labeller;
import org.okunai.tiler.label.Namer;
import org.okunai.tiler.label.SourceLanguage;
import org.okunai.tiler.label.Zone;
import org.okunai.tiler.network.Overrides;
import org.okunai.tiler.place.Geoid;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.place.Placer;
import org.okunai.tiler.privacy.Privacy;
import org.okunai.tiler.publish.Draft;
import org.okunai.tiler.publish.Publisher;
import org.okunai.tiler.storeys.Element;
import org.okunai.tiler.storeys.Layout;
import org.okunai.tiler.storeys.Sorter;

/** Turns one facility's files into a published venue. */
public final class Tiler {
  /** A facility once its files are read. */
  record Source(Facility facility, IfcModel model, Overrides overrides, List<String> warnings) {}

  private final Settings settings;
  private final TileOptions options;
  private final Categories categories;
  private final Sorter sorter;
  private final Geoid geoid;
  private final Networks networks;
  private final Publisher publisher;

  /** Refuses bad settings here, before any work. */
  public Tiler(Settings settings, TileOptions options) {
    this.settings = settings;
    this.options = options;
    categories = Categories.load(settings);
    sorter = new Sorter(settings, categories);
    geoid = new Geoid(settings);
    networks = new Networks(settings, options.useCache());
    publisher = new Publisher(settings, categories);
  }

  public Report tile(Facility facility, Progress progress) throws IOException {
    long start = System.nanoTime();
    List<String> warnings = new ArrayList<>();
    Overrides overrides = Overrides.beside(facility.files(), warnings::add);
    IfcModel model =
        new Extractor(settings, options.useCache()).extract(facility, sorter::wantsShape, progress);
    return tile(new Source(facility, model, overrides, warnings), progress, start);
  }

  /** Every stage after extraction. {@code start} is the run's, by {@link System#nanoTime}. */
  Report tile(Source source, Progress progress, long start) throws IOException {
    Facility facility = source.facility();
    IfcModel model = source.model();
    Overrides overrides = source.overrides();
    Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>(source.warnings()));
    warnings.addAll(model.warnings());

    progress.update("sort into storeys", 0, 0);
    String language = SourceLanguage.of(settings, facility, model);
    Layout whole = sorter.sort(model, language, facility.zone() != null);
    Layout layout = options.includeNonPublic() ? whole : Privacy.withhold(whole);
    warnings.addAll(layout.warnings());
    if (layout.elements().isEmpty()) {
      warnings.add("The model has no geometry for a map, so the venue is empty.");
    }

    progress.update("place", 0, 0);
    Placement placement = Placer.place(facility, layout, options.placement(), geoid, warnings::add);
    CompletableFuture<Optional<byte[]>> network =
        networks.derive(layout, overrides, placement, warnings::add);

    progress.update("label", 0, 0);
    Namer namer = new Namer(language, facility.translations());
    List<Entry> entries = Labeller.label(layout, namer, categories, language);
    Draft draft =
        new Draft(
            facility,
            language,
            options.includeNonPublic(),
            layout,
            withheld(whole, layout),
            placement,
            namer,
            entries,
            Zone.all(layout, namer),
            network);

    Publisher.Published published =
        publisher.publish(draft, options.store(), progress, warnings::add);
    return new Report(
        published,
        layout.elements().stream()
            .collect(Collectors.groupingBy(element -> element.level().id(), Collectors.counting())),
        layout.leftOut(),
        model.skipped(),
        namer.untranslated(),
        List.copyOf(warnings),
        model.files().size(),
        (int) model.files().stream().filter(IfcModel.SourceFile::meshed).count(),
        Duration.ofNanos(System.nanoTime() - start));
  }

  private static Set<String> withheld(Layout whole, Layout published) {
    Set<String> ids =
        whole.elements().stream().map(Element::id).collect(Collectors.toCollection(HashSet::new));
    published.elements().forEach(element -> ids.remove(element.id()));
    return ids;
  }
}
