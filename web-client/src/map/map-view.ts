import { batch, signal } from "@preact/signals";
import { Raycaster } from "three";
import type { Floor } from "../data/floors";
import type { LocalFrame, Point } from "../data/local-frame";
import type { VenueFiles } from "../data/venue-files";
import { Lens, type Pixel, type Rectangle } from "./camera/lens";
import { Rig } from "./camera/rig";
import { FloorStack } from "./floor-stack";
import { element } from "./overlay/elements";
import { Labels } from "./overlay/labels";
import { Markers } from "./overlay/markers";
import { type Emphasis, RouteLine } from "./overlay/route-line";
import { Surface } from "./surface";

/** A leg of a route. One that changes floor has its last point on another floor than its first. */
export interface RoutePart {
  points: Point[];
  from: Floor;
  to: Floor;
  current: boolean;
}

export type MapState = "loading" | "ready" | "empty" | "failed" | "lost" | "unsupported";

/** Draws the floors and what lies over them, and only when something has changed. */
export class MapView {
  readonly lens = new Lens();
  readonly labels = new Labels();
  readonly markers = new Markers();
  readonly rig: Rig;
  readonly stack: FloorStack;
  route: RoutePart[] = [];
  /** The panels and buttons, which labels keep clear of. */
  covered: Rectangle[] = [];
  /** Called in each frame once the tiles are up to date, and before anything is drawn. */
  beforeDraw: (() => void) | undefined;

  readonly state = signal<MapState>("loading");
  readonly heading = signal(0);
  readonly scale = signal(1);

  private readonly surface: Surface;
  private readonly routeLine = new RouteLine();
  private scheduled = false;

  constructor(
    readonly host: HTMLElement,
    files: VenueFiles,
    frame: LocalFrame,
    floors: Floor[],
  ) {
    this.rig = new Rig(this.lens, this.redraw);
    this.stack = new FloorStack(files, frame, floors, this.lens, this.redraw);
    this.surface = new Surface(host, this.redraw);

    const overlay = element("map-overlay");
    // The list of places says the same to a screen reader, in an order that makes sense.
    overlay.ariaHidden = "true";
    overlay.append(this.routeLine.root, this.labels.root, this.markers.root);
    if (this.surface.state === "unsupported") this.state.value = "unsupported";
    else host.append(overlay);
  }

  readonly redraw = (): void => {
    if (this.scheduled || this.surface.state === "unsupported") return;
    this.scheduled = true;
    this.host.ariaBusy = "true";
    requestAnimationFrame(() => {
      this.draw();
    });
  };

  resize(): void {
    const { clientWidth, clientHeight } = this.host;
    if (clientWidth === this.lens.width && clientHeight === this.lens.height) return;
    this.lens.width = Math.max(clientWidth, 1);
    this.lens.height = Math.max(clientHeight, 1);
    this.labels.remeasure();
    this.markers.remeasure();
  }

  hitsAt(pixel: Pixel): ReturnType<FloorStack["hits"]> {
    const { origin, direction } = this.lens.rayThrough(pixel);
    return this.stack.hits(new Raycaster(origin, direction));
  }

  /** A point of a floor, where that floor is drawn. */
  raised(point: Point, floor: Floor, spread = this.rig.view.spread): Point {
    return { ...point, y: point.y + this.stack.rise(floor, spread) };
  }

  /** A leg's points where they are drawn: a stair stretches between floors that are pulled apart. */
  pointsOf({ points, from, to }: RoutePart, spread = this.rig.view.spread): Point[] {
    const [low, high] = [this.stack.rise(from, spread), this.stack.rise(to, spread)];
    const [first = 0, last = 0] = [points[0]?.y, points.at(-1)?.y];
    return points.map((point, i) => {
      const climbed = first === last ? i / (points.length - 1) : (point.y - first) / (last - first);
      return { ...point, y: point.y + low + (high - low) * (climbed || 0) };
    });
  }

  private draw(): void {
    const { rig, stack, lens } = this;
    rig.advance();
    stack.update(rig.view.spread);
    this.scheduled = false;
    this.beforeDraw?.();
    this.surface.draw(stack.scene, lens.camera, lens.width, lens.height);
    this.drawOverlay();
    if (rig.moving) this.redraw();

    const state = this.currentState();
    this.host.ariaBusy = String(this.isBusy(state));
    batch(() => {
      this.state.value = state;
      this.heading.value = rig.view.heading;
      this.scale.value = rig.view.scale;
    });
  }

  private isBusy(state: MapState): boolean {
    return this.scheduled || state === "loading" || state === "lost";
  }

  private drawOverlay(): void {
    const { lens, stack } = this;
    const isShown = (floor: Floor): boolean => stack.shown.includes(floor);
    const emphasisOf = ({ from, to, current }: RoutePart): Emphasis => {
      if (!isShown(from) && !isShown(to)) return "elsewhere";
      return current ? "current" : "other";
    };
    this.routeLine.draw(
      lens,
      this.route.map((part) => ({ points: this.pointsOf(part), emphasis: emphasisOf(part) })),
    );
    const taken = this.markers.place(lens, ({ point, floor }) =>
      isShown(floor) ? this.raised(point, floor) : undefined,
    );
    this.labels.place(lens, 1 / this.rig.view.scale, [...this.covered, ...taken]);
  }

  private currentState(): MapState {
    const { surface, stack } = this;
    if (surface.state !== "ready") return surface.state;
    if (stack.error) return "failed";
    if (stack.loading || stack.shown.length === 0) return "loading";
    return stack.empty ? "empty" : "ready";
  }
}
