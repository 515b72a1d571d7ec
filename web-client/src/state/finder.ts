import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { codesOf, groupOf, hasOwnName, isIn, type Shortcut } from "../data/categories";
import { isOn } from "../data/floors";
import type { Place, RouteTable } from "../data/records";
import type { PlaceIndex } from "../search/place-index";
import { load, type Loaded } from "./loading";
import { speaker } from "./speaker";
import type { Visit } from "./visit";

/** Unnamed parts of the way, which would drown a floor's list. */
const UNLISTED = ["walkway", "void", "outside", "nonpublic", "tag"];

/** Finds places by text, by one-tap category or by floor. */
export class Finder {
  readonly text = signal("");
  readonly shortcut = signal<Shortcut | undefined>(undefined);
  readonly listingFloor = signal(false);
  readonly open = computed(
    () => Boolean(this.text.value.trim() || this.shortcut.value) || this.listingFloor.value,
  );

  readonly index: ReadonlySignal<Loaded<PlaceIndex>>;
  /** On a kiosk, the way to every place: results then show how far each is. */
  readonly routes: ReadonlySignal<Loaded<RouteTable>>;
  readonly results = computed(() => this.find());
  private readonly wanted = signal(false);

  constructor(private readonly visit: Visit) {
    const { files, here, categories, directions, venue } = visit;
    this.wanted.value = here !== undefined;
    this.index = load(() => {
      if (!this.wanted.value) return undefined;
      return Promise.all([import("../search/place-index"), files.places()]).then(
        ([{ PlaceIndex }, places]) => new PlaceIndex(places, categories),
      );
    });
    this.routes = load(() =>
      here && venue.network ? files.routeTable(here.id, directions.profile.value) : undefined,
    );
  }

  /** Fetches the places, which the first view does without. */
  prepare(): void {
    this.wanted.value = true;
  }

  type(text: string): void {
    this.ask(text, undefined, false);
  }

  toggleShortcut(shortcut: Shortcut): void {
    const { directions, categories } = this.visit;
    if (directions.missingEnd.peek() === "to") {
      this.close();
      directions.fillWithNearest(codesOf(shortcut, categories));
    } else {
      this.ask("", this.shortcut.peek() === shortcut ? undefined : shortcut, false);
    }
  }

  toggleFloorList(): void {
    this.ask("", undefined, !this.listingFloor.peek());
  }

  close(): void {
    this.ask("", undefined, false);
  }

  private ask(text: string, shortcut: Shortcut | undefined, listingFloor: boolean): void {
    batch(() => {
      this.text.value = text;
      this.shortcut.value = shortcut;
      this.listingFloor.value = listingFloor;

      if (this.open.peek()) this.prepare();
    });
  }

  private find(): Place[] {
    const index = this.index.value.value;
    if (!index || !this.open.value) return [];
    const { categories } = this.visit;
    if (this.listingFloor.value) return this.listFloor(index.places);
    const nearerFirst = this.byNearness();
    const shortcut = this.shortcut.value;
    return shortcut
      ? index.places.filter((place) => isIn(shortcut, place, categories)).sort(nearerFirst)
      : index.search(this.text.value, nearerFirst);
  }

  private listFloor(places: Place[]): Place[] {
    const { categories } = this.visit;
    const floor = this.visit.floor.value;
    const voice = speaker.value;
    const alphabet = new Intl.Collator(voice.interfaceLanguage, { numeric: true });
    return places
      .filter((place) => floor && isOn(place, floor))
      .filter((p) => hasOwnName(p, categories) || !UNLISTED.includes(groupOf(p, categories)))
      .sort((a, b) => alphabet.compare(voice.name(a.name), voice.name(b.name)));
  }

  /** By walking time on a kiosk. Elsewhere only the floor being looked at is known. */
  private byNearness(): (a: Place, b: Place) => number {
    const routes = this.routes.value.value;
    const floor = this.visit.floor.value;
    const remoteness = (place: Place): number => {
      if (routes) return routes[place.id]?.duration ?? Number.MAX_SAFE_INTEGER;
      if (!floor || isOn(place, floor)) return 0;
      const apart = (this.visit.floorOf(place.storey)?.index ?? 0) - floor.index;
      return Math.abs(apart + 0.25);
    };
    return (a, b) => remoteness(a) - remoteness(b);
  }
}
