import { mdiArrowDown, mdiArrowUp } from "@mdi/js";
import { groupOf, hasOwnName } from "../data/categories";
import { type Floor, isOn } from "../data/floors";
import type { Point } from "../data/local-frame";
import type { Name, Place, Position } from "../data/records";
import { speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { pictogramFor, pictogramOf } from "../ui/pictograms";
import type { RoutePart } from "./map-view";
import type { MapLabel } from "./overlay/labels";
import type { Marker } from "./overlay/markers";

/** Their pictogram says all there is to say, unless they have a name. */
const WORDLESS = ["stairs", "escalator", "elevator", "ramp", "travelator", "bench", "vending"];

/** Pixels to a metre from which a pictogram is also spelled out. */
const PLAIN_TEXT_ZOOM = 16;

/** Pixels to a metre from which a label shows. Each 12 points of priority halve it. */
function zoomFor(priority: number): number {
  return 2 ** ((58 - priority) / 12);
}

/** What the visitor's choices put on the map: labels, markers, highlights and the route. */
export class Annotations {
  constructor(private readonly visit: Visit) {}

  /** A position on a floor. A lift has one position, at its foot, for all the floors it serves. */
  pointOn(floor: Floor, [longitude, latitude, height]: [number, number, number?]): Point {
    const { frame } = this.visit;
    const point = frame.toPoint([longitude, latitude, height ?? frame.origin[2]]);
    const near = floor.storeys.some(({ elevation }) => Math.abs(point.y - elevation) < 2);
    return near && height !== undefined ? point : { ...point, y: floor.main.elevation };
  }

  /** The place that has the pin. */
  marked(): Place | undefined {
    const { directions, selection } = this.visit;
    return (directions.active.value ? directions.destination : selection).value.value;
  }

  /** The places of the chosen one-tap category. */
  found(): Place[] {
    const { finder } = this.visit;
    return finder.shortcut.value ? finder.results.value : [];
  }

  highlighted(): Set<string> {
    const found = this.found();
    if (found.length > 0) return new Set(found.map((place) => place.id));
    const marked = this.marked();
    if (marked?.kind !== "zone") return new Set(marked ? [marked.id] : []);
    const places = this.visit.finder.index.value.value?.places ?? [];
    return new Set(places.filter((p) => p.zones?.includes(marked.id)).map((place) => place.id));
  }

  labels(): MapLabel[] {
    const { categories, floor, labels, view } = this.visit;
    const shown = floor.value;
    if (!shown || view.value === "floors") return [];
    const found = new Set(this.found().map((place) => place.id));
    const unique = new Map(labels.value.value?.map((label) => [label.properties.id, label]));
    unique.delete(this.marked()?.id ?? "");

    const uses = new Map<string, number>();
    const keyOf = (name: Name): string => JSON.stringify(name);
    for (const { properties } of unique.values()) {
      uses.set(keyOf(properties.name), (uses.get(keyOf(properties.name)) ?? 0) + 1);
    }

    return Array.from(unique.values(), ({ geometry, properties }) => {
      const pictogram = pictogramOf(properties, categories);
      const group = groupOf(properties, categories);
      // A name that many places share, such as "Shop", only repeats their pictogram.
      const distinct =
        hasOwnName(properties, categories) && (uses.get(keyOf(properties.name)) ?? 0) < 3;
      const wanted = found.has(properties.id);
      const sought = distinct || group.endsWith("toilet") || group === "elevator";
      const priority = properties.priority - (sought ? 0 : 14);
      const fromZoom = wanted ? 0 : zoomFor(priority);
      let textFromZoom = distinct && !group.endsWith("toilet") ? fromZoom : PLAIN_TEXT_ZOOM;
      if (!distinct && WORDLESS.includes(group)) textFromZoom = Infinity;
      return {
        id: properties.id,
        point: this.pointOn(shown, geometry.coordinates),
        name: speaker.value.localise(properties.name),
        pictogram,
        // A zone shows as early as its priority says, but gives way to what is in it.
        priority: wanted ? 1000 : properties.kind === "zone" ? 0 : priority,
        fromZoom,
        textFromZoom,
      };
    });
  }

  route(): RoutePart[] {
    const { directions, frame } = this.visit;
    const step = directions.step.value;
    return (directions.route.value.value?.legs ?? []).flatMap((leg, index) => {
      const from = this.visit.floorOf(leg.storey);
      const to = this.visit.floorOf(leg.toStorey) ?? from;
      const points = leg.geometry.coordinates.map((position) => frame.toPoint(position));
      return from && to ? { points, from, to, current: step === undefined || step === index } : [];
    });
  }

  /** In the order in which their captions get room. */
  markers(): Marker[] {
    const { here, directions } = this.visit;
    const voice = speaker.value;
    const route = this.route();
    const markers: Marker[] = [];

    if (here) {
      const caption = { text: voice.say("here"), lang: voice.interfaceLanguage };
      markers.push(...this.markerAt(here, { kind: "here", caption }));
    } else {
      const [first] = route;
      const origin = directions.origin.value.value ?? this.mapPoint(directions.from.value);
      if (first?.points[0])
        markers.push({ kind: "start", floor: first.from, point: first.points[0] });
      else if (origin) markers.push(...this.markerAt(origin, { kind: "start" }));
    }

    const marked = this.marked() ?? this.mapPoint(directions.to.value);
    const pin = { kind: "pin", caption: voice.localise(marked?.name ?? {}) } as const;
    const last = route.at(-1);
    const end = last?.points.at(-1);
    if (last && end) markers.push({ ...pin, floor: last.to, point: end });
    else if (marked) markers.push(...this.markerAt(marked, pin));
    return [...markers, ...route.flatMap((part, index) => this.floorChange(part, index))];
  }

  /** An end of a route given as longitude, latitude and storey. */
  private mapPoint(end: string | undefined): Place | undefined {
    const [, longitude, latitude, storey] = /^(-?[\d.]+),(-?[\d.]+),(.+)$/.exec(end ?? "") ?? [];
    const position: Position = [Number(longitude), Number(latitude), -1000];
    return storey ? { id: "", kind: "other", name: {}, storey, position } : undefined;
  }

  private markerAt(place: Place, look: Pick<Marker, "kind" | "caption">): Marker[] {
    const shown = this.visit.floor.value;
    const floor = shown && isOn(place, shown) ? shown : this.visit.floorOf(place.storey);
    return floor ? [{ ...look, floor, point: this.pointOn(floor, place.position) }] : [];
  }

  /** A sign where the route leaves a floor. A tap on it goes on to the next. */
  private floorChange({ points: [point], from, to }: RoutePart, index: number): Marker[] {
    const { directions, view } = this.visit;
    if (!point || from === to || view.value === "floors") return [];
    const legs = directions.route.value.value?.legs ?? [];
    const arrow = to.index > from.index ? mdiArrowUp : mdiArrowDown;
    const marker: Marker = {
      kind: "change",
      floor: from,
      point,
      caption: { text: to.main.shortName, lang: "" },
      icons: [pictogramFor(legs[index]?.kind ?? "")?.path ?? [], arrow].flat(),
      onTap: () => {
        directions.showStep(Math.min(index + 1, legs.length - 1));
      },
    };
    return [marker];
  }
}
