import type { Vector3 } from "three";
import type { Point } from "../../data/local-frame";
import { type Face, normalOf, type Segment } from "./solids";

/** Faces that meet at less than 35° are one curved surface. */
const SMOOTH = Math.cos((35 * Math.PI) / 180);

/** The borders of a surface and its sharp edges. */
export function creasesOf(faces: Face[]): Segment[] {
  const numbers = new Map<string, number>();
  const known = new Map<Point, number>();
  const numberOf = (point: Point): number => {
    let number = known.get(point);
    if (number === undefined) {
      const key = [point.x, point.y, point.z].map((metres) => Math.round(metres * 1000)).join();
      number = numbers.get(key) ?? numbers.size;
      numbers.set(key, number);
      known.set(point, number);
    }
    return number;
  };

  const edges = new Map<number, { segment: Segment; normal: Vector3 }>();
  for (const face of faces) {
    const normal = normalOf(face);
    if (new Set(face.corners.map(numberOf)).size < 3) continue;
    let from = face.corners[2];
    for (const to of face.corners) {
      const [a, b] = [numberOf(from), numberOf(to)];
      const key = Math.min(a, b) * faces.length * 3 + Math.max(a, b);
      const twin = edges.get(key);
      if (!twin) edges.set(key, { segment: [from, to], normal });
      // A sliver that quantisation has flattened has no normal, and makes no crease.
      else if (!isCrease(twin.normal, normal)) edges.delete(key);
      from = to;
    }
  }
  return Array.from(edges.values(), (edge) => edge.segment);
}

function isCrease(a: Vector3, b: Vector3): boolean {
  return a.lengthSq() > 0 && b.lengthSq() > 0 && Math.abs(a.dot(b)) < SMOOTH;
}
