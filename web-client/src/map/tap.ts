import { groupOf, hasOwnName } from "../data/categories";
import type { Place } from "../data/records";
import type { Visit } from "../state/visit";
import type { Pixel } from "./camera/lens";
import type { MapView } from "./map-view";

/** A tap on these means "that spot" or "nothing", not the whole concourse. */
const OPEN_FLOOR = ["walkway", "outside", "void"];

/** Acts on what is under a tap: a sign, a label, a place or bare floor. */
export async function tap(view: MapView, visit: Visit, pixel: Pixel): Promise<void> {
  const marker = view.markers.at(pixel);
  if (marker?.onTap) {
    marker.onTap();
    return;
  }
  const labelled = view.labels.idAt(pixel);
  const hits = view.hitsAt(pixel);
  if (visit.view.peek() === "floors") {
    if (hits[0]) visit.showFloor(hits[0].floor);
    return;
  }

  // Should the places not load, the finder says so.
  visit.finder.prepare();
  const places = await visit.files.places().catch((): Place[] => []);
  const [place] = [labelled, ...hits.map((hit) => hit.piece.id)].flatMap(
    (id) => places.find((each) => each.id === id && each.kind !== "tag") ?? [],
  );
  const { categories, directions } = visit;
  const open = !place || (OPEN_FLOOR.includes(groupOf(place, categories)) && place.id !== labelled);
  const spot = hits.find((hit) => hit.piece.isSpace) ?? hits[0];

  if (directions.missingEnd.peek() && open && spot) {
    const [longitude, latitude] = visit.frame.toPosition(spot.point);
    visit.finder.close();
    directions.fill(`${longitude.toFixed(7)},${latitude.toFixed(7)},${spot.storey}`);
  } else if (directions.active.peek() && !directions.missingEnd.peek() && place?.id !== labelled) {
    // A stray tap must not throw a route away. One on a label is meant.
  } else if (place && (!open || hasOwnName(place, categories))) {
    visit.choose(place, "tap");
  } else {
    visit.finder.close();
    visit.deselect();
  }
}
