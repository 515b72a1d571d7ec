// A floor plan in MapLibre. Every floor is in the same tiles, so a change of style loads no more.
import * as maplibre from "maplibre-gl";

const base =
  new URLSearchParams(location.search).get("venue") ?? "http://127.0.0.1:8080/v1/venues/sample/";
/**
 * @type {{bounds: [number, number, number, number], languages: string[], mainStorey: string,
 *   storeys: {id: string, shortName: string}[]}}
 */
const venue = await (await fetch(new URL("venue.json", base))).json();

const [storeys, languages] = document.querySelectorAll("select");
for (const { id, shortName } of venue.storeys) {
  storeys.add(new Option(shortName, id, false, id === venue.mainStorey));
}
for (const tag of venue.languages) {
  languages.add(new Option(tag, tag, false, tag === "en"));
}

function style() {
  const choice = new URLSearchParams({ storey: storeys.value, lang: languages.value });
  return new URL(`style.json?${choice}`, base).href;
}

export const map = new maplibre.Map({ container: "map", style: style(), bounds: venue.bounds });
map.addControl(new maplibre.NavigationControl());
storeys.onchange = languages.onchange = () => map.setStyle(style());
