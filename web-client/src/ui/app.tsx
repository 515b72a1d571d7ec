import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Unreachable } from "../data/client";
import { address } from "../state/address";
import { load, retry } from "../state/loading";
import { open } from "../state/opening";
import { KeyPage, MessagePage, VenueList } from "./pages";
import { VenuePage } from "./venue-page";

/** Nobody stands at a kiosk to press "Try again". */
const KIOSK_RETRY_MS = 10_000;

const isKiosk = address.peek().kiosk !== undefined;
document.documentElement.classList.toggle("kiosk", isKiosk);
if (isKiosk) setInterval(retry, KIOSK_RETRY_MS);

// The map's script comes while the venue does. VenuePage says so if it fails.
import("../map/venue-map").catch(() => undefined);

const typed = signal<{ key?: string }>({});
const opening = load(() =>
  Promise.all([open(typed.value.key), isKiosk ? import("../kiosk/kiosk") : undefined]),
);

export function App(): VNode {
  const { value, error } = opening.value;
  if (error) return <MessagePage phrase={error instanceof Unreachable ? "offline" : "failed"} />;
  if (!value) return <MessagePage phrase="loading" />;
  const [opened, kiosk] = value;
  switch (opened.page) {
    case "venues":
      return <VenueList venues={opened.venues} />;
    case "message":
      return <MessagePage phrase={opened.phrase} />;
    case "key":
      return <KeyPage wrong={opened.wrong} onKey={(key) => (typed.value = { key })} />;
    case "map":
      return <VenuePage visit={opened.visit} lookups={opened.lookups} kiosk={kiosk} />;
  }
}
