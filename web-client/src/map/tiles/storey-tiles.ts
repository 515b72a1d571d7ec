import type { Tile } from "3d-tiles-renderer/core";
import { TilesRenderer } from "3d-tiles-renderer/three";
import type { Object3D } from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { type GLTF, GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import type { Point } from "../../data/local-frame";
import type { Storey, Venue } from "../../data/records";
import type { VenueFiles } from "../../data/venue-files";
import type { Lens } from "../camera/lens";
import { readSolids, type Solid } from "./solids";
import { TileModel } from "./tile-model";
import { TilePainter } from "./tile-painter";

interface Tileset {
  asset: { version: string };
  root: { transform?: number[] };
}

/** Finer tiles load once what they hold would be this many pixels across. */
const ERROR_TARGET = 6;
/** Painting a large tile pauses this often, so that the page still answers. */
const SLICE_MS = 30;

/** Streams one storey's tileset. */
export class StoreyTiles {
  /** What last went wrong, until the next retry. */
  error: unknown;
  private readonly loaded = new Map<Tile, TileModel>();
  private readonly tiles: TilesRenderer;
  private readonly life = new AbortController();
  private highlighted: ReadonlySet<string> = new Set();

  constructor(
    files: VenueFiles,
    storey: Storey,
    private readonly lens: Lens,
    onChange: () => void,
  ) {
    const tiles = new TilesRenderer(files.url(storey.tileset).href);
    this.tiles = tiles;
    tiles.errorTarget = ERROR_TARGET;
    tiles.group.rotation.x = -Math.PI / 2;
    tiles.setCamera(lens.camera);
    tiles.manager.addHandler(/\.glb$/, mapLoader(files.venue, storey, this.life.signal));
    tiles.registerPlugin({
      fetchData: (url: string, { signal }: RequestInit) =>
        url.endsWith(".json")
          ? files.client.json<Tileset>(new URL(url)).then(inLocalFrame)
          : files.client.fetch(new URL(url), signal ?? undefined),
    });

    tiles.addEventListener("needs-update", onChange);
    tiles.addEventListener("load-model", ({ scene, tile }) => {
      if (!(scene instanceof TileModel)) return;
      scene.highlight(this.highlighted);
      this.loaded.set(tile, scene);
    });
    tiles.addEventListener("dispose-model", ({ tile }) => this.loaded.delete(tile));
    tiles.addEventListener("load-error", ({ error }) => {
      this.error = error;
      onChange();
    });
  }

  get group(): Object3D {
    return this.tiles.group;
  }

  get models(): TileModel[] {
    return [...this.loaded.values()];
  }

  get loading(): boolean {
    // loadProgress can reach 1 while a tile's body is still on its way.
    const { stats } = this.tiles as unknown as {
      stats: Record<"queued" | "downloading" | "parsing", number>;
    };
    return this.tiles.root ? stats.queued + stats.downloading + stats.parsing > 0 : !this.error;
  }

  /** Whether the tileset has no content at all. */
  get empty(): boolean {
    const { root } = this.tiles;
    return root !== null && !root.content && !root.children?.length;
  }

  /** Points around all its content. A tile that has not come counts with its bounding box. */
  outline(): Point[] | undefined {
    const { root } = this.tiles;
    if (!root) return undefined;
    const awaited = (tile: Tile): Point[] => {
      if (!tile.content) return (tile.children ?? []).flatMap(awaited);
      return this.loaded.has(tile) ? [] : cornersOf(tile.boundingVolume.box ?? []);
    };
    return [...awaited(root), ...this.models.flatMap((model) => model.footprint.outline)];
  }

  update(): void {
    this.tiles.setResolution(this.lens.camera, this.lens.width, this.lens.height);
    this.tiles.update();
  }

  highlight(ids: ReadonlySet<string>): void {
    this.highlighted = ids;
    for (const model of this.models) model.highlight(ids);
  }

  dispose(): void {
    this.life.abort();
    this.tiles.dispose();
  }
}

/** Without its root transform a tileset is in the venue's own frame, where floats are exact enough. */
function inLocalFrame(tileset: Tileset): Tileset {
  delete tileset.root.transform;
  // The renderer warns about every 1.1 tileset, though it reads all that these use.
  tileset.asset.version = "1.0";
  return tileset;
}

/** A 3D Tiles box is a centre and three half axes, with z up. */
function cornersOf(box: number[]): Point[] {
  return Array.from({ length: 8 }, (_, corner) => {
    const signs = [1, corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1];
    const along = (axis: number): number =>
      signs.reduce((sum, sign, i) => sum + sign * (box[3 * i + axis] ?? 0), 0);
    return { x: along(0), y: along(2), z: -along(1) };
  });
}

function mapLoader(venue: Venue, storey: Storey, abandoned: AbortSignal): GLTFLoader {
  // A GSI venue's drawings are markings on the floor. In ordinary BIM they are axes and dimensions.
  const isWanted = ({ layer }: Solid): boolean =>
    layer !== "drawings" || Boolean(venue.site?.category);
  return new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).register(() => ({
    name: "okunai_map",
    afterRoot: async (gltf: GLTF) => {
      const painter = new TilePainter(storey.elevation);
      let rested = performance.now();
      for (const solid of abandoned.aborted ? [] : (await readSolids(gltf)).filter(isWanted)) {
        painter.add(solid);
        if (performance.now() - rested < SLICE_MS) continue;
        await new Promise((resume) => setTimeout(resume));
        if (abandoned.aborted) break;
        rested = performance.now();
      }
      gltf.scene = new TileModel(painter);
      // The renderer keeps this result, which would keep the source meshes in memory.
      Object.assign(gltf, { scenes: [], parser: undefined });
    },
  }));
}
