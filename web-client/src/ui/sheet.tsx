import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Visit } from "../state/visit";
import { PlaceCard, VenueCard } from "./cards";
import { Results } from "./results";
import { RouteCard } from "./route-card";

type Content = "matches" | "list" | "about" | "route" | "place" | "nothing";

export function contentOf({ finder, aboutOpen, directions, selection }: Visit): Content {
  if (finder.open.value) return finder.text.value.trim() ? "matches" : "list";
  if (aboutOpen.value) return "about";
  if (directions.active.value) return "route";
  return selection.value.value ? "place" : "nothing";
}

/** The panel that holds results, a card or directions. */
export function Sheet({ visit }: { visit: Visit }): VNode | null {
  const content = contentOf(visit);
  const place = visit.selection.value.value;
  const focusWasInPage = useRef(false);

  useEffect(() => {
    const remember = (): void => {
      focusWasInPage.current = true;
    };
    addEventListener("focusin", remember, { once: true });
  }, []);

  // The control that was just used may be gone. Focus then goes to what replaced it.
  useEffect(() => {
    const lost = focusWasInPage.current && document.activeElement === document.body;
    if (content !== "about" && content !== "list" && !(lost && document.hasFocus())) return;
    const next =
      document.getElementById("sheet-title") ?? document.querySelector<HTMLElement>(".map");
    next?.focus({ preventScroll: true });
  }, [content, place, visit.directions.missingEnd.value]);

  if (content === "nothing") return null;
  return (
    <section class="sheet covers" aria-labelledby="sheet-title">
      {(content === "matches" || content === "list") && <Results visit={visit} />}
      {content === "about" && <VenueCard visit={visit} />}
      {content === "route" && <RouteCard visit={visit} />}
      {content === "place" && place && <PlaceCard visit={visit} place={place} />}
    </section>
  );
}
