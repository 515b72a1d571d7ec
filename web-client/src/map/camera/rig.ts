import { MathUtils } from "three";
import { between, pin } from "./framing";
import type { Lens, Pixel, Viewpoint } from "./lens";

/** A door is then about 60 pixels wide. */
export const CLOSEST_SCALE = 0.015;
const STEEPEST_TILT = 1.2;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Holds the viewpoint, keeps it within limits, and moves it smoothly. */
export class Rig {
  view: Viewpoint = { x: 0, y: 0, z: 0, scale: 1, heading: 0, tilt: 0, fov: 0, spread: 0 };
  farthestScale = 10;
  private journey: { from: Viewpoint; to: Viewpoint; start: number; duration: number } | undefined;

  constructor(
    private readonly lens: Lens,
    private readonly onChange: () => void,
  ) {}

  /** Where it is going, or else where it is. Changes build on this, so quick taps add up. */
  get goal(): Viewpoint {
    return this.journey?.to ?? this.view;
  }

  get moving(): boolean {
    return this.journey !== undefined;
  }

  jump(to: Viewpoint): void {
    this.journey = undefined;
    this.view = to;
    this.lens.aim(to);
    this.onChange();
  }

  glide(to: Viewpoint, duration = 600): void {
    if (reducedMotion.matches) {
      this.jump(to);
      return;
    }
    this.journey = { from: this.view, to, start: performance.now(), duration };
    this.onChange();
  }

  /** Stops under a finger, but finishes a change between plan, 3D and all floors. */
  hold(): void {
    const { fov, spread } = this.goal;
    this.jump(fov === this.view.fov && spread === this.view.spread ? this.view : this.goal);
  }

  advance(): void {
    if (this.journey) {
      const { from, to, start, duration } = this.journey;
      const time = (performance.now() - start) / duration;
      this.view = time < 1 ? between(from, to, 1 - (1 - time) ** 3) : to;
      if (time >= 1) this.journey = undefined;
    }
    this.lens.aim(this.view);
  }

  /** The goal zoomed, turned and tilted, with the ground under `from` brought under `to`. */
  moved(from: Pixel, to: Pixel, { zoom = 1, turn = 0, tilt = 0 } = {}): Viewpoint {
    const view = this.goal;
    const ground = this.lens.copy().aim(view).groundAt(from, view.y);
    const farthest = Math.max(this.farthestScale, view.scale);
    const changed = {
      ...view,
      scale: MathUtils.clamp(view.scale / zoom, CLOSEST_SCALE, farthest),
      heading: view.heading + turn,
      tilt: view.fov === 0 ? 0 : MathUtils.clamp(view.tilt + tilt, 0, STEEPEST_TILT),
    };
    return pin(this.lens, changed, ground, to);
  }
}
