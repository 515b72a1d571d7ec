import { signal } from "@preact/signals";

const PARAMETERS = [
  "venue",
  "storey",
  "lang",
  "feature",
  "view",
  "from",
  "to",
  "profile",
  "kiosk",
  "heading",
  "idle",
  "share",
] as const;

/** What the URL holds. docs/viewer.md describes each parameter. */
export type Address = Partial<Record<(typeof PARAMETERS)[number], string | undefined>>;

function read(): Address {
  const query = new URLSearchParams(location.search);
  const found: Address = {};
  for (const name of PARAMETERS) {
    const value = query.get(name)?.trim();
    if (value) found[name] = value;
  }
  return found;
}

export const address = signal(read());

/** The address that the page was opened with. The history keeps it across a reload. */
const home = (history.state as { home?: Address } | null)?.home ?? read();

addEventListener("popstate", () => {
  address.value = read();
});

export function toQuery(values: Address): string {
  const query = new URLSearchParams();
  for (const name of PARAMETERS) {
    const value = values[name];
    if (value) query.set(name, value);
  }
  return `?${query.toString()}`;
}

/** Changes the URL. A kiosk keeps no history, so one visitor cannot go back to another's. */
export function go(changes: Address, how: "push" | "replace" = "push"): void {
  const next = { ...address.peek(), ...changes };
  const query = toQuery(next);
  if (query === toQuery(address.peek())) return;
  try {
    if (how === "push" && !next.kiosk) history.pushState({ home }, "", query);
    else history.replaceState({ home }, "", query);
  } catch {
    // Safari limits how often the history may change. The map must still follow.
  }
  address.value = next;
}

/** Forgets all that a kiosk's visitor chose. */
export function goHome(): void {
  go(Object.fromEntries(PARAMETERS.map((name) => [name, home[name]])), "replace");
}
