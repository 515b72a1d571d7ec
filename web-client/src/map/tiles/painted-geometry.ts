import { BufferAttribute, BufferGeometry } from "three";
import type { Point } from "../../data/local-frame";
import type { Colour } from "./solids";

/** Collects coloured vertices for one draw call. */
export class PaintedGeometry {
  private readonly positions: number[] = [];
  private readonly colours: number[] = [];

  get count(): number {
    return this.positions.length / 3;
  }

  add(point: Point, lift: number, colour: Colour, brightness = 1): void {
    this.positions.push(point.x, point.y + lift, point.z);
    const [r, g, b, opacity] = colour;
    // Shade loses less blue than red, as it does under a sky.
    const blue = brightness + (1 - brightness) * 0.16;
    const green = brightness + (1 - brightness) * 0.06;
    this.colours.push(r * brightness * 255, g * green * 255, b * blue * 255, opacity * 255);
  }

  build(): BufferGeometry {
    const colours = new Uint8Array(new Uint8ClampedArray(this.colours).buffer);
    return new BufferGeometry()
      .setAttribute("position", new BufferAttribute(new Float32Array(this.positions), 3))
      .setAttribute("color", new BufferAttribute(colours, 4, true));
  }
}
