import { ShapeUtils, Vector2 } from "three";
import type { Point } from "../../data/local-frame";
import type { Face, Segment } from "./solids";

/** A closed outline on the cutting plane. Seen from above, the solid is on its left. */
export type Ring = Point[];

/** What is left of a solid below a horizontal plane. */
export interface Section {
  faces: Face[];
  rings: Ring[];
  /** Triangles that close the cut, so that a wall looks solid and not like a trough. */
  cap: [Point, Point, Point][];
}

export function cut(faces: Face[], height: number): Section {
  const kept: Face[] = [];
  const segments: Segment[] = [];
  for (const face of faces) {
    const below: Point[] = [];
    let leaves: Point | undefined;
    let returns: Point | undefined;
    let previous = face.corners[2];
    for (const corner of face.corners) {
      if (previous.y <= height && corner.y > height) {
        below.push((leaves = crossing(previous, corner, height)));
      } else if (previous.y > height && corner.y <= height) {
        below.push((returns = crossing(corner, previous, height)));
      }
      if (corner.y <= height) below.push(corner);
      previous = corner;
    }
    const [a, b, c, d] = below;
    if (a && b && c) kept.push({ corners: [a, b, c], colour: face.colour });
    if (a && c && d) kept.push({ corners: [a, c, d], colour: face.colour });
    if (leaves && returns) segments.push([returns, leaves]);
  }
  const rings = orient(chain(segments));
  return { faces: kept, rings, cap: fill(rings) };
}

/** Always computed from the lower end, so both faces of an edge get the very same point. */
function crossing(low: Point, high: Point, y: number): Point {
  const share = (y - low.y) / (high.y - low.y);
  return { x: low.x + (high.x - low.x) * share, y, z: low.z + (high.z - low.z) * share };
}

function keyOf({ x, z }: Point): string {
  return `${String(Math.round(x * 2000))} ${String(Math.round(z * 2000))}`;
}

/** Joins segments end to end. A chain that does not close, from an open mesh, gets no cap. */
function chain(segments: Segment[]): Ring[] {
  const leaving = new Map<string, Point[]>();
  for (const [from, to] of segments) {
    const key = keyOf(from);
    if (key !== keyOf(to)) leaving.set(key, [...(leaving.get(key) ?? []), to]);
  }
  const rings: Ring[] = [];
  for (const [start, ends] of leaving) {
    while (ends.length > 0) {
      const ring: Ring = [];
      let key = start;
      do {
        const next = leaving.get(key)?.pop();
        if (!next) break;
        ring.push(next);
        key = keyOf(next);
      } while (key !== start);
      if (key === start && ring.length > 2) rings.push(ring);
    }
  }
  return rings;
}

function inPlan({ x, z }: Point): Vector2 {
  return new Vector2(x, -z);
}

function areaOf(ring: Ring): number {
  return ShapeUtils.area(ring.map(inPlan));
}

/** Some exporters wind a solid inside out. Its largest ring is an outside all the same. */
function orient(rings: Ring[]): Ring[] {
  const largest = rings.map(areaOf).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  return largest < 0 ? rings.map((ring) => ring.reverse()) : rings;
}

function contains(ring: Ring, { x, z }: Point): boolean {
  let inside = false;
  ring.forEach((a, i) => {
    const b = ring.at(i - 1) ?? a;
    if (a.z > z !== b.z > z && x < a.x + ((b.x - a.x) * (z - a.z)) / (b.z - a.z)) inside = !inside;
  });
  return inside;
}

function fill(rings: Ring[]): Section["cap"] {
  const holes = rings.filter((ring) => areaOf(ring) < 0);
  return rings
    .filter((ring) => areaOf(ring) > 0)
    .flatMap((outside) => {
      const own = holes.filter((hole) => hole.every((point) => contains(outside, point)));
      const points = [outside, ...own].flat();
      const inner = own.map((hole) => hole.map(inPlan));
      return ShapeUtils.triangulateShape(outside.map(inPlan), inner).map(
        (corners) => corners.map((corner) => points[corner]) as [Point, Point, Point],
      );
    });
}
