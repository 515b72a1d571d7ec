import type { Point } from "../../data/local-frame";

/** Numbers points so that those within a millimetre's cell are one: a mesh repeats each corner. */
export class Corners {
  /** By a hash of the cell. Small integers keep the map fast. */
  private readonly buckets = new Map<
    number,
    { x: number; y: number; z: number; number: number }[]
  >();
  private count = 0;

  numberOf(point: Point): number {
    const x = Math.round(point.x * 1000);
    const y = Math.round(point.y * 1000);
    const z = Math.round(point.z * 1000);
    const hash = (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 2;
    let bucket = this.buckets.get(hash);
    if (!bucket) this.buckets.set(hash, (bucket = []));
    for (const cell of bucket) if (cell.x === x && cell.y === y && cell.z === z) return cell.number;
    bucket.push({ x, y, z, number: this.count });
    return this.count++;
  }
}
