import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { findFloor, type Floor, floorsOf, isOn } from "../data/floors";
import { LocalFrame } from "../data/local-frame";
import type { Categories, Label, Place, Venue } from "../data/records";
import type { VenueFiles } from "../data/venue-files";
import { address, go } from "./address";
import { Directions } from "./directions";
import { Finder } from "./finder";
import { load, type Loaded } from "./loading";

export const VIEWS = ["2d", "3d", "floors"] as const;
export type View = (typeof VIEWS)[number];

/** Everything that a visitor has chosen in one venue, and what follows from it. */
export class Visit {
  readonly venue: Venue;
  readonly floors: Floor[];
  readonly frame: LocalFrame;
  readonly finder: Finder;
  readonly directions: Directions;

  readonly view = computed(() => VIEWS.find((view) => view === address.value.view) ?? "3d");
  readonly selection: ReadonlySignal<Loaded<Place | undefined>>;
  /** Undefined while a link's place or route, which decides it, is loading. */
  readonly floor: ReadonlySignal<Floor | undefined>;
  readonly labels: ReadonlySignal<Loaded<Label[]>>;
  readonly aboutOpen = signal(false);
  /** The place last chosen by a tap, which the map need not travel to. */
  tapped: string | undefined;

  constructor(
    readonly files: VenueFiles,
    readonly categories: Categories,
    /** Where the kiosk stands, when this is one. */
    readonly here: Place | undefined,
  ) {
    this.venue = files.venue;
    this.floors = floorsOf(this.venue);
    this.frame = new LocalFrame(this.venue.placement.origin);

    const feature = computed(() => address.value.feature);
    this.selection = load(() => (feature.value ? files.findPlace(feature.value) : undefined));
    this.directions = new Directions(this);
    this.floor = computed(() => this.decideFloor());
    this.labels = load(() => {
      const storeys = this.floor.value?.storeys;
      return storeys && Promise.all(storeys.map((s) => files.labels(s))).then((all) => all.flat());
    });
    this.finder = new Finder(this);

    address.subscribe(() => {
      this.aboutOpen.value = false;
    });
  }

  floorOf(storey: string | undefined): Floor | undefined {
    return findFloor(this.floors, storey);
  }

  /** The storey to show for a place: the present one if the place is on it too, as a lift is. */
  storeyFor(place: Place): string {
    const floor = this.floor.peek();
    return floor && isOn(place, floor) ? floor.main.id : place.storey;
  }

  showFloor(floor: Floor): void {
    go({ storey: floor.main.id, ...this.leavingAllFloors() });
  }

  showView(view: View): void {
    go({ view: view === "3d" ? undefined : view });
  }

  /** Selects a place, or makes it the end of the route that is waiting for one. */
  choose(place: Place, by: "tap" | "list" = "list"): void {
    this.tapped = by === "tap" ? place.id : undefined;
    batch(() => {
      this.finder.close();
      this.aboutOpen.value = false;
      if (this.directions.missingEnd.peek()) {
        this.directions.fill(place.id);
      } else {
        const storey = this.storeyFor(place);
        const noRoute = { from: undefined, to: undefined };
        go({ feature: place.id, storey, ...noRoute, ...this.leavingAllFloors() });
      }
    });
  }

  deselect(): void {
    if (address.peek().feature) go({ feature: undefined, storey: this.floor.peek()?.main.id });
  }

  /** Closes whatever is uppermost. */
  dismiss(): void {
    if (this.finder.open.peek()) this.finder.close();
    else if (this.aboutOpen.peek()) this.aboutOpen.value = false;
    else if (this.directions.active.peek()) this.directions.end();
    else this.deselect();
  }

  private leavingAllFloors(): { view?: undefined } {
    return this.view.peek() === "floors" ? { view: undefined } : {};
  }

  private decideFloor(): Floor | undefined {
    const asked = this.floorOf(address.value.storey);
    if (asked) return asked;
    const route = this.directions.route.value;
    const { origin, destination } = this.directions;
    const places = [this.selection.value, origin.value, destination.value];
    if (route.pending ?? places.some((place) => place.pending)) return undefined;
    return (
      this.floorOf(route.value?.legs[0]?.storey) ??
      this.floorOf(places.find((place) => place.value)?.value?.storey) ??
      this.floorOf(this.here?.storey) ??
      this.floorOf(this.venue.mainStorey) ??
      this.floors[0]
    );
  }
}
