import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { categoryOf, hasOwnName } from "../data/categories";
import type { Place } from "../data/records";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { Badge, Named, SheetHeading } from "./parts";
import { ANY_PLACE, pictogramOf } from "./pictograms";

const PAGE = 50;

function Result({ visit, place }: { visit: Visit; place: Place }): VNode {
  const { categories, finder } = visit;
  const voice = speaker.value;
  const route = finder.routes.value.value?.[place.id];
  const zone = finder.index.value.value?.places.find((each) => each.id === place.zones?.[0]);
  const details = [
    hasOwnName(place, categories) && voice.name(categoryOf(place, categories)?.name ?? {}),
    place.attributes?.number !== voice.name(place.name) && place.attributes?.number,
    zone && voice.name(zone.name),
    route && voice.metres(route.distance),
  ].filter(Boolean);
  return (
    <li>
      <button
        type="button"
        onClick={() => {
          visit.choose(place);
        }}
      >
        <Badge pictogram={pictogramOf(place, categories) ?? ANY_PLACE} />
        <span class="result-text">
          <Named name={place.name} />
          {details.length > 0 && <span class="quiet">{details.join(" · ")}</span>}
        </span>
        <span class="floor-tag">{visit.floorOf(visit.storeyFor(place))?.main.shortName}</span>
      </button>
    </li>
  );
}

function moveFocus(event: KeyboardEvent): void {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  const stops = [...document.querySelectorAll<HTMLElement>(".search input, .results button")];
  stops[stops.findIndex((stop) => stop === event.target) + by]?.focus();
}

/** The matches of a search, a category's places or a floor's. */
export function Results({ visit }: { visit: Visit }): VNode {
  const { finder } = visit;
  const results = finder.results.value;
  const [limit, setLimit] = useState(PAGE);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    setLimit(PAGE);
    list.current?.scrollTo(0, 0);
  }, [results]);

  const { value: index, error } = finder.index.value;
  const listing = finder.listingFloor.value;
  const floor = visit.floor.value?.main.shortName ?? "";
  const title = listing ? say("placesOn", { floor }) : say(finder.shortcut.value ?? "search");
  let status = say("results", { count: results.length });
  if (results.length === 0) status = say(listing ? "noPlaces" : "noResults");
  if (!index) status = say(error ? "offline" : "loading");

  const showMore = (): void => {
    setLimit(limit + PAGE);
    list.current?.querySelectorAll("button")[limit - 1]?.focus();
  };

  return (
    <>
      <SheetHeading
        subtitle={<span role="status">{status}</span>}
        onClose={() => {
          finder.close();
        }}
      >
        {title}
      </SheetHeading>
      <ul class="results" ref={list} onKeyDown={moveFocus}>
        {results.slice(0, limit).map((place) => (
          <Result key={place.id} visit={visit} place={place} />
        ))}
        {results.length > limit && (
          <li>
            <button type="button" class="more" onClick={showMore}>
              {say("more")}
            </button>
          </li>
        )}
      </ul>
    </>
  );
}
