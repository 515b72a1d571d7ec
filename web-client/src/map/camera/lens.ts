import { Camera, Ray, Vector3 } from "three";
import type { Point } from "../../data/local-frame";

/** How the map is looked at. Angles are in radians. */
export interface Viewpoint extends Point {
  /** Metres to a CSS pixel at the point looked at, which is in the middle of the canvas. */
  scale: number;
  /** The compass direction that is up on the screen. */
  heading: number;
  /** From straight down. */
  tilt: number;
  /** The field of view; 0 is a plan, without perspective. */
  fov: number;
  /** From 0 to 1: how far the floors are pulled apart. */
  spread: number;
}

export interface Pixel {
  x: number;
  y: number;
}

export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const NARROWEST_FOV = 0.03;

/** Converts between the venue and the screen for one viewpoint. */
export class Lens {
  readonly camera = new Camera();
  width = 1;
  height = 1;
  /** No content is farther than this from the point looked at. */
  reach = 1000;
  private near = 1;

  aim(view: Viewpoint): this {
    const { camera, reach } = this;
    const [halfWidth, halfHeight] = [(view.scale * this.width) / 2, (view.scale * this.height) / 2];
    const flat = view.fov < NARROWEST_FOV;
    const distance = flat ? reach + 1 : halfHeight / Math.tan(view.fov / 2);

    camera.rotation.set(view.tilt - Math.PI / 2, -view.heading, 0, "YXZ");
    camera.position.set(0, 0, distance).applyEuler(camera.rotation).add(view);
    camera.updateMatrixWorld();

    // A near plane this far out leaves the depth buffer fine enough to part paving from floor.
    this.near = flat ? 1 : Math.max(distance * 0.2, distance - reach);
    const share = flat ? 1 : this.near / distance;
    const [x, y] = [halfWidth * share, halfHeight * share];
    const build = flat ? "makeOrthographic" : "makePerspective";
    camera.projectionMatrix[build](-x, x, y, -y, this.near, distance + reach);
    camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
    return this;
  }

  /** Another lens on the same canvas, to try viewpoints with. */
  copy(): Lens {
    return Object.assign(new Lens(), { width: this.width, height: this.height, reach: this.reach });
  }

  /** How far a point is beyond the near plane. One that is not has no place on the screen. */
  depthOf(point: Point): number {
    return -new Vector3().copy(point).applyMatrix4(this.camera.matrixWorldInverse).z - this.near;
  }

  project(point: Point): Pixel {
    const { x, y } = new Vector3().copy(point).project(this.camera);
    return { x: ((x + 1) / 2) * this.width, y: ((1 - y) / 2) * this.height };
  }

  rayThrough(pixel: Pixel): Ray {
    const [x, y] = [(pixel.x / this.width) * 2 - 1, 1 - (pixel.y / this.height) * 2];
    const origin = new Vector3(x, y, -1).unproject(this.camera);
    return new Ray(origin, new Vector3(x, y, 0).unproject(this.camera).sub(origin).normalize());
  }

  /** The point at a height under a pixel. A pixel at or above the horizon gives a distant one. */
  groundAt(pixel: Pixel, height: number): Vector3 {
    const ray = this.rayThrough(pixel);
    return ray.at((height - ray.origin.y) / Math.min(ray.direction.y, -0.05), new Vector3());
  }
}

export function centreOf({ left, top, right, bottom }: Rectangle): Pixel {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

export function inset(area: Rectangle, x: number, y = x): Rectangle {
  return { left: area.left + x, top: area.top + y, right: area.right - x, bottom: area.bottom - y };
}

export function holds(area: Rectangle, { x, y }: Pixel): boolean {
  return x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
}
