import { apiUrl, Client, isNotFound } from "../data/client";
import { FORMAT, type Place, type Venue, type VenueEntry } from "../data/records";
import { VenueFiles, venueUrl } from "../data/venue-files";
import type { Phrase } from "../text/en";
import { address, go } from "./address";
import { recallKey, rememberKey } from "./keys";
import { spokenVenue } from "./speaker";
import { Visit } from "./visit";

/** What the page shows for its URL. */
export type Opening =
  | { page: "venues"; venues: VenueEntry[] }
  | { page: "key"; wrong: boolean }
  | { page: "message"; phrase: Phrase }
  | { page: "map"; visit: Visit; lookups: URL[] };

/** A kiosk's saved copy. Browsers offer none to a page that came over plain HTTP. */
async function openSavedCopy(): Promise<Cache | undefined> {
  const { venue = "", kiosk } = address.peek();
  if (!kiosk || !("caches" in window)) return undefined;
  return caches.open(`okunai-kiosk ${location.pathname} ${venue} ${kiosk}`).catch(() => undefined);
}

/** The venues that a URL without one may mean. `lookups` gains the URL that told. */
async function findVenues(client: Client, lookups: URL[]): Promise<VenueEntry[]> {
  const { kiosk } = address.peek();
  const list = apiUrl("venues");
  const { venues } = await client.json<{ venues: VenueEntry[] }>(list);
  lookups.push(list);
  if (!kiosk || venues.length < 2) return venues;
  try {
    const tag = apiUrl("tags", kiosk);
    const { venue } = await client.json<{ venue: string }>(tag);
    lookups.push(tag);
    return venues.filter(({ id }) => id === venue);
  } catch (error) {
    if (isNotFound(error)) return venues;
    throw error;
  }
}

async function fetchVenue(client: Client, id: string): Promise<Venue | undefined> {
  try {
    return await client.json<Venue>(venueUrl(id));
  } catch (error) {
    if (!isNotFound(error)) throw error;
    // A key that no longer opens the venue must not open its saved copy either.
    if (client.key && client.saved) {
      for (const request of await client.saved.keys()) await client.saved.delete(request);
    }
    return undefined;
  }
}

export async function open(typedKey: string | undefined): Promise<Opening> {
  const { kiosk } = address.peek();
  const client = new Client(await openSavedCopy());
  const lookups: URL[] = [];

  let id = address.peek().venue;
  if (!id) {
    const venues = await findVenues(client, lookups);
    if (!venues[0]) return { page: "message", phrase: "noVenues" };
    if (venues.length > 1) return { page: "venues", venues };
    id = venues[0].id;
    if (!kiosk) go({ venue: id }, "replace");
  }

  // Anything else cannot be sent in a header.
  if (typedKey && !/^[\x20-\x7e]+$/.test(typedKey)) return { page: "key", wrong: true };
  client.key = typedKey ?? recallKey(id, Boolean(kiosk));
  const venue = await fetchVenue(client, id);
  rememberKey(id, Boolean(kiosk), venue && client.key);
  if (!venue) return { page: "key", wrong: client.key !== undefined };
  if (venue.format > FORMAT) return { page: "message", phrase: "newerFormat" };
  if (venue.storeys.length === 0) return { page: "message", phrase: "emptyFloor" };
  spokenVenue.value = venue;

  const files = new VenueFiles(client, venue);
  let here: Place | undefined;
  if (kiosk) {
    here = await files.findPlace(kiosk);
    if (!here) return { page: "message", phrase: "unknownKiosk" };
    if (!(await files.places()).includes(here)) lookups.push(files.featureUrl(kiosk));
  }
  return { page: "map", visit: new Visit(files, await files.categories(), here), lookups };
}
