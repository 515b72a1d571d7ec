import type { Floor } from "../data/floors";
import type { Point } from "../data/local-frame";
import type { View } from "../state/visit";
import { fit, pin, turnBetween } from "./camera/framing";
import { centreOf, holds, inset, type Rectangle, type Viewpoint } from "./camera/lens";
import { CLOSEST_SCALE } from "./camera/rig";
import type { MapView } from "./map-view";

/** Something to keep in view until the visitor moves the map. */
export interface Subject {
  /** Asked again when tiles arrive. Without points, the whole floor is shown. */
  points?: () => Point[];
  /** The fewest metres to show across, so that a small thing is seen in its surroundings. */
  span?: number;
  /** The room left around it, as a share of the free area. */
  margin?: number;
  /** Leaves the zoom alone, and moves only if a panel would hide it. */
  gently?: boolean;
}

export const WHOLE_FLOOR: Subject = {};
/** The first view: the whole floor, less a forecourt that would leave the building small. */
export const INDOORS: Subject = {};

/** A pin and its name stand this many pixels above the place that they mark. */
const HEADROOM = 40;

const ANGLES: Record<View, Pick<Viewpoint, "tilt" | "fov" | "spread">> = {
  "2d": { tilt: 0, fov: 0, spread: 0 },
  "3d": { tilt: 0.78, fov: 0.45, spread: 0 },
  floors: { tilt: 1.2, fov: 0.12, spread: 1 },
};

/** Seen a little from the side, both faces of a corner show. */
const TWIST = -0.3;

/** Decides where the camera goes: it frames subjects, and never lets the floor out of sight. */
export class Cameraman {
  /** The part of the map that no panel covers. */
  area: Rectangle = { left: 0, top: 0, right: 1, bottom: 1 };
  subject: Subject | undefined = INDOORS;
  private floor: Floor | undefined;
  private view: View = "3d";
  /** What the next framing changes beside position and zoom. */
  private turn: Partial<Viewpoint> = {};
  private squareUp = true;
  private arrived = false;
  private due = true;

  constructor(
    private readonly map: MapView,
    private readonly floors: Floor[],
    /** The heading that a kiosk faces. */
    private readonly facing: number | undefined,
  ) {}

  show(floor: Floor, view: View): void {
    if (view !== this.view || !this.floor) {
      this.turn = { ...ANGLES[view] };
      if (this.view === "floors") this.subject = INDOORS;
    }
    this.floor = floor;
    this.view = view;
    this.map.stack.show(view === "floors" ? this.floors : [floor]);
    this.reconsider();
  }

  follow(subject: Subject | undefined): void {
    this.subject = subject;
    this.reconsider();
  }

  /** The visitor has taken over. */
  letGo(): void {
    this.subject = undefined;
    this.squareUp = false;
    this.due = false;
  }

  /** Turns north up, or the way that a kiosk faces. */
  resetHeading(): void {
    this.turn.heading = this.facing ?? 0;
    this.squareUp = false;
    this.reconsider();
  }

  /** Back to the first view. */
  reset(): void {
    this.turn = { ...ANGLES[this.view] };
    this.squareUp = true;
    this.follow(INDOORS);
  }

  /** Something has changed that the framing depends on. */
  reconsider(): void {
    this.due = true;
    this.map.redraw();
  }

  /** Called for each frame. While tiles load it acts again, as the floor's shape becomes known. */
  work(): void {
    const { floor, map } = this;
    if (!this.due || !floor) return;
    const { loading } = map.stack;
    this.due = loading;

    let goal = { ...map.rig.goal, ...this.turn };
    if (this.squareUp) goal.heading = this.homeHeading(floor, goal);
    if (this.view === "floors" && this.subject === WHOLE_FLOOR) {
      const { left, top, right, bottom } = this.area;
      map.stack.arrange(map.stack.grain(floor), goal, (bottom - top) / (right - left));
    }
    this.setLimits(goal);
    goal = this.framed(floor, goal);
    this.turn = {};

    if (differs(goal, map.rig.goal)) {
      if (this.arrived) map.rig.glide(goal);
      else map.rig.jump(goal);
    }
    if (!loading) {
      this.arrived = true;
      this.squareUp = false;
      map.host.classList.add("arrived");
    }
  }

  private outline(spread: number, indoors = false): Point[] {
    const { map } = this;
    const { stack } = map;
    return stack.shown.flatMap((floor) => {
      const points = spread
        ? stack.trays.cornersAt(floor.main.elevation)
        : stack.outline(floor, indoors);
      return points.map((point) => map.raised(point, floor, spread));
    });
  }

  private fitted(
    goal: Viewpoint,
    points: Point[],
    span: number,
    margin: number,
    headroom = 0,
  ): Viewpoint {
    const { left, top, right, bottom } = this.area;
    const breadth = Math.max(Math.min(right - left, bottom - top), 40);
    const closest = Math.max(CLOSEST_SCALE, span / breadth);
    const area = inset(this.area, breadth * margin);
    area.top += Math.min(headroom, breadth / 5);
    return fit(this.map.lens, goal, points, area, closest);
  }

  private framed(floor: Floor, goal: Viewpoint): Viewpoint {
    const { subject, map } = this;
    const points = subject?.points?.() ?? [];
    const [first] = points;
    if (subject && !first) {
      const margin = goal.spread ? 0.08 : 0.04;
      const whole = this.fitted(goal, this.outline(goal.spread), 8, margin);
      const indoors = this.fitted(goal, this.outline(goal.spread, true), 8, margin);
      return subject === INDOORS && whole.scale > indoors.scale * 1.25 ? indoors : whole;
    }
    if (subject && !subject.gently)
      return this.fitted(goal, points, subject.span ?? 0, subject.margin ?? 0.1, HEADROOM);

    // The middle of the free area stays put while the angles or the floor's height change.
    const centre = centreOf(this.area);
    const y = this.view === "floors" ? goal.y : floor.main.elevation;
    const middle = map.lens.copy().aim(map.rig.goal).groundAt(centre, goal.y).setY(y);
    const kept = pin(map.lens, { ...goal, y }, middle, centre);
    return this.inSight(kept, first ? [first] : this.groundNear(middle, kept));
  }

  private groundNear(middle: Point, { spread }: Viewpoint): Point[] {
    const { map } = this;
    return map.stack.shown.flatMap((floor) => {
      const lens = map.lens.copy().aim({ ...map.rig.goal, y: middle.y });
      const { y } = map.raised({ ...middle, y: floor.main.elevation }, floor, spread);
      const under = spread ? lens.groundAt(centreOf(this.area), y) : middle;
      const nearest = map.stack.nearestGround(floor, under);
      return nearest ? { x: nearest.x, y, z: nearest.z } : [];
    });
  }

  /** Moves as little as it takes to have one of the points well inside the free area. */
  private inSight(goal: Viewpoint, points: Point[]): Viewpoint {
    const { left, top, right, bottom } = this.area;
    const safe = inset(this.area, (right - left) * 0.2, (bottom - top) * 0.2);
    const lens = this.map.lens.copy().aim(goal);
    if (points.some((p) => lens.depthOf(p) > 0 && holds(safe, lens.project(p)))) return goal;
    const moves = points.map((point) => {
      const { x, y } = lens.depthOf(point) > 0 ? lens.project(point) : centreOf(safe);
      return pin(lens, goal, point, {
        x: Math.min(Math.max(x, safe.left), safe.right),
        y: Math.min(Math.max(y, safe.top), safe.bottom),
      });
    });
    const travel = ({ x, z }: Viewpoint): number => Math.hypot(x - goal.x, z - goal.z);
    return moves.sort((a, b) => travel(a) - travel(b))[0] ?? goal;
  }

  /** Square to the walls with north roughly up, or a quarter turn on if the floor then fits far better. */
  private homeHeading(floor: Floor, goal: Viewpoint): number {
    if (this.facing !== undefined) return this.facing;
    const grain = this.map.stack.grain(floor);
    if (this.view === "floors") return grain + TWIST;
    const outline = this.map.stack.outline(floor, true);
    const scaleAt = (heading: number): number =>
      this.fitted({ ...goal, heading }, outline, 0, 0).scale;
    const turned = grain + (grain > 0.1 ? -1 : 1) * (Math.PI / 2);
    const square = scaleAt(turned) * 1.35 < scaleAt(grain) ? turned : grain;
    const twisted = this.view !== "2d" && scaleAt(square + TWIST) < scaleAt(square) * 1.15;
    return twisted ? square + TWIST : square;
  }

  private setLimits(goal: Viewpoint): void {
    const { lens, rig, stack } = this.map;
    const all = [
      ...this.floors.flatMap((floor) => stack.outline(floor)),
      ...this.outline(goal.spread),
    ];
    const extent = (axis: keyof Point): number =>
      Math.max(...all.map((p) => p[axis])) - Math.min(...all.map((p) => p[axis]));

    rig.farthestScale = 2 * this.fitted(goal, this.outline(goal.spread), 20, 0).scale;
    const overshoot = rig.farthestScale * Math.max(lens.width, lens.height);
    lens.reach = Math.hypot(extent("x"), extent("y"), extent("z")) + overshoot + 50;
  }
}

/** By more than about a pixel. */
function differs(a: Viewpoint, b: Viewpoint): boolean {
  const angles = [turnBetween(a.heading, b.heading), a.tilt - b.tilt, a.fov - b.fov];
  return (
    Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) > a.scale ||
    Math.abs(a.scale / b.scale - 1) > 0.003 ||
    a.spread !== b.spread ||
    angles.some((angle) => Math.abs(angle) > 0.002)
  );
}
