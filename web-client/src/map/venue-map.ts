import { computed, effect, untracked } from "@preact/signals";
import { type Floor, isOn } from "../data/floors";
import type { Point } from "../data/local-frame";
import { address } from "../state/address";
import { attempt } from "../state/loading";
import type { Visit } from "../state/visit";
import { Annotations } from "./annotations";
import { Gestures } from "./camera/gestures";
import { centreOf, type Pixel, type Rectangle } from "./camera/lens";
import { Cameraman, INDOORS, type Subject, WHOLE_FLOOR } from "./cameraman";
import { MapView } from "./map-view";
import type { Marker } from "./overlay/markers";
import { tap } from "./tap";

/** Metres shown around a chosen place, around a step of a route, and around a kiosk. */
const PLACE_SPAN = 45;
const STEP_SPAN = 30;
const KIOSK_RADIUS = 60;

/** The map of a visit: it shows what the visitor has chosen, and turns taps into choices. */
export class VenueMap {
  readonly view: MapView;
  /** The heading of a visitor who looks at the kiosk's screen. */
  readonly facing: number | undefined;
  private readonly cameraman: Cameraman;
  private readonly gestures: Gestures;
  private readonly annotations: Annotations;
  private floorSigns: Marker[] = [];

  constructor(
    host: HTMLElement,
    private readonly visit: Visit,
  ) {
    const degrees = Number(address.peek().heading ?? NaN);
    this.facing = Number.isFinite(degrees) ? (degrees * Math.PI) / 180 : undefined;
    const view = new MapView(host, visit.files, visit.frame, visit.floors);
    const cameraman = new Cameraman(view, visit.floors, this.facing);
    this.view = view;
    this.cameraman = cameraman;
    this.annotations = new Annotations(visit);
    this.gestures = new Gestures(host, view.rig, {
      centre: () => centreOf(cameraman.area),
      onMove: () => {
        cameraman.letGo();
      },
      onRest: () => {
        cameraman.reconsider();
      },
      onTap: (pixel: Pixel) => void tap(view, visit, pixel),
      onHover: (pixel: Pixel) => {
        host.classList.toggle(
          "pointing",
          Boolean(view.markers.at(pixel) ?? view.labels.idAt(pixel)),
        );
      },
    });
    view.beforeDraw = () => {
      cameraman.work();
      this.placeFloorSigns();
      this.pointHereSign();
    };
    this.followVisit();
  }

  /** `area` is free of panels; `covered` are the panels and buttons. Both are relative to the map. */
  layOut(area: Rectangle, covered: Rectangle[]): void {
    this.view.resize();
    this.view.covered = covered;
    this.cameraman.area = area;
    if (this.gestures.holding) this.view.redraw();
    else this.cameraman.reconsider();
  }

  zoom(factor: number): void {
    this.gestures.step({ zoom: factor });
  }

  resetHeading(): void {
    this.cameraman.resetHeading();
  }

  showWholeFloor(): void {
    this.cameraman.follow(WHOLE_FLOOR);
  }

  /** Back to the view that the page opened with. */
  reset(): void {
    this.cameraman.reset();
    this.cameraman.follow(this.aroundKiosk() ?? INDOORS);
  }

  private followVisit(): void {
    const { visit, view, annotations, cameraman } = this;
    effect(() => {
      if (visit.floor.value) cameraman.show(visit.floor.value, visit.view.value);
    });
    attempt.subscribe(() => {
      if (!view.stack.error) return;
      view.stack.show(view.stack.shown);
      cameraman.reconsider();
    });
    effect(() => {
      view.labels.set(annotations.labels());
      view.redraw();
    });
    effect(() => {
      if (annotations.marked()?.kind === "zone") visit.finder.prepare();
      view.stack.highlight(annotations.highlighted());
      view.redraw();
    });
    effect(() => {
      this.floorSigns = visit.view.value === "floors" ? visit.floors.map(this.signFor) : [];
      view.markers.set([...annotations.markers(), ...this.floorSigns]);
      view.route = annotations.route();
      view.redraw();
    });

    const subject = computed(() => this.chooseSubject());
    let first = true;
    effect(() => {
      const chosen = subject.value;
      if (!visit.floor.value) return;
      untracked(() => {
        // With nothing chosen the map stays where it is, and a whole floor stays whole.
        const idle = [WHOLE_FLOOR, INDOORS].find((whole) => whole === cameraman.subject);
        cameraman.follow(chosen ?? (first ? this.aroundKiosk() : undefined) ?? idle);
      });
      first = false;
    });
  }

  private readonly signFor = (floor: Floor): Marker => ({
    kind: "floor",
    floor,
    point: { x: 0, y: floor.main.elevation, z: 0 },
    caption: { text: floor.main.shortName, lang: "" },
    onTap: () => {
      this.visit.showFloor(floor);
    },
  });

  /** Each sign stands at the corner of its floor that is leftmost on the screen. */
  private placeFloorSigns(): void {
    const { heading } = this.view.rig.view;
    const across = ({ x, z }: Point): number => x * Math.cos(heading) + z * Math.sin(heading);
    for (const sign of this.floorSigns) {
      sign.point = this.view.stack.trays
        .cornersAt(sign.floor.main.elevation)
        .reduce((a, b) => (across(b) < across(a) ? b : a));
    }
  }

  /** "You are here" points the way that the visitor faces, however the map is turned. */
  private pointHereSign(): void {
    if (this.facing === undefined) return;
    const { root } = this.view.markers;
    root.classList.add("facing");
    root.style.setProperty(
      "--facing",
      `${(this.facing - this.view.rig.view.heading).toFixed(3)}rad`,
    );
  }

  private chooseSubject(): Subject | undefined {
    const { visit, annotations, view } = this;
    const floor = visit.floor.value;
    const route = annotations.route().filter((part) => part.current);
    if (!floor) return undefined;
    if (visit.view.value === "floors") return WHOLE_FLOOR;

    const here = visit.here && isOn(visit.here, floor) ? [visit.here] : [];
    const found = annotations.found().filter((place) => isOn(place, floor));
    if (found.length > 0) {
      const places = here.length > 0 ? [...here, ...found.slice(0, 3)] : found;
      const points = places.map((place) => annotations.pointOn(floor, place.position));
      return { points: () => points, span: PLACE_SPAN };
    }

    const onFloor = route.filter(({ from, to }) => from === floor || to === floor);
    if (onFloor.length > 0) {
      return { points: () => onFloor.flatMap((part) => view.pointsOf(part, 0)), span: STEP_SPAN };
    }

    const place = annotations.marked();
    if (!place || !isOn(place, floor) || visit.directions.active.value) return undefined;
    const point = annotations.pointOn(floor, place.position);
    if (visit.tapped === place.id) return { points: () => [point], gently: true };
    const ids = annotations.highlighted();
    const points = (): Point[] => {
      const box = view.stack.boxOf(floor, ids);
      const ends = box.isEmpty() ? [] : [box.min, box.max];
      const corners = ends.flatMap(({ x }) => ends.map(({ z }) => ({ x, y: point.y, z })));
      return [
        point,
        ...corners,
        ...here.map(({ position }) => annotations.pointOn(floor, position)),
      ];
    };
    return { points, span: PLACE_SPAN };
  }

  /** The kiosk's floor, as far as it is within a short walk. */
  private aroundKiosk(): Subject | undefined {
    const { here } = this.visit;
    const floor = this.visit.floor.peek();
    if (!here || !floor || !isOn(here, floor) || this.visit.view.peek() === "floors")
      return undefined;
    const centre = this.annotations.pointOn(floor, here.position);
    const pulledIn = ({ x, y, z }: Point): Point => {
      const share = Math.min(1, KIOSK_RADIUS / Math.hypot(x - centre.x, z - centre.z));
      return { x: centre.x + (x - centre.x) * share, y, z: centre.z + (z - centre.z) * share };
    };
    return {
      points: () => [centre, ...this.view.stack.outline(floor, true).map(pulledIn)],
      margin: 0.04,
    };
  }
}
