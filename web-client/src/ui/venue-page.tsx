import { mdiInformationOutline } from "@mdi/js";
import { batch } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type * as Kiosk from "../kiosk/kiosk";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { FloorPicker } from "./floor-picker";
import { LanguageMenu } from "./language-menu";
import { Compass, ScaleBar, ViewSwitch, ZoomButtons } from "./map-controls";
import { Notice } from "./notice";
import { IconButton, Named } from "./parts";
import { SearchBox, Shortcuts } from "./search-box";
import { contentOf, Sheet } from "./sheet";
import { useMap } from "./use-map";

interface Props {
  visit: Visit;
  lookups: URL[];
  kiosk: typeof Kiosk | undefined;
}

export function VenuePage({ visit, lookups, kiosk }: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const loaded = useMap(visit, host);
  const map = loaded.value;
  const drawn = map && map.view.state.value !== "unsupported" ? map : undefined;
  const { venue, finder, directions, aboutOpen } = visit;
  const floor = visit.floor.value;
  const routing = directions.active.value && !directions.missingEnd.value;
  const title =
    visit.view.value === "floors"
      ? say("allFloors")
      : say("map", { floor: floor?.main.shortName ?? "" });

  const onMapKey = (event: KeyboardEvent): void => {
    const by = { PageUp: 1, PageDown: -1 }[event.key];
    const next = by && floor && visit.floors[floor.index + by];
    if (next) visit.showFloor(next);
    if (event.key === "Home") map?.showWholeFloor();
    if (by ?? event.key === "Home") event.preventDefault();
  };
  const toggleAbout = (): void => {
    batch(() => {
      aboutOpen.value = finder.open.value || !aboutOpen.value;
      finder.close();
    });
  };

  return (
    <main
      class={`venue showing-${contentOf(visit)}`}
      onKeyDown={(event) => {
        if (event.key === "Escape" && !event.isComposing) visit.dismiss();
      }}
    >
      <div class="panel">
        <div class="top">
          <div class="masthead covers">
            <div class="title-row">
              <h1>{speaker.value.name(venue.name) ? <Named name={venue.name} /> : venue.id}</h1>
              <IconButton path={mdiInformationOutline} label={say("about")} onClick={toggleAbout} />
              {kiosk ? (
                <kiosk.Attendant visit={visit} map={map} lookups={lookups} />
              ) : (
                <LanguageMenu />
              )}
            </div>
            {kiosk && <kiosk.LanguageButtons />}
            {!routing && <SearchBox visit={visit} onTouch={kiosk?.showKeyboard} />}
          </div>
          {!routing && <Shortcuts visit={visit} />}
        </div>
        <Sheet visit={visit} />
        {kiosk && ["place", "route"].includes(contentOf(visit)) && <kiosk.Handover visit={visit} />}
        {kiosk && <kiosk.Keyboard visit={visit} />}
      </div>

      <div
        class="map"
        ref={host}
        role="application"
        tabIndex={0}
        aria-label={title}
        aria-describedby="map-keys"
        onKeyDown={onMapKey}
      />
      <p id="map-keys" hidden>
        {say("mapKeys")}
      </p>

      <div class="controls">
        <div class="clear-area" />
        <Notice visit={visit} map={loaded} />
        <div class="rail">
          {drawn && <Compass map={drawn} />}
          <FloorPicker visit={visit} />
          {drawn && <ZoomButtons map={drawn} />}
        </div>
        <div class="footer">
          {drawn && <ViewSwitch visit={visit} />}
          {drawn && <ScaleBar map={drawn} />}
        </div>
      </div>
    </main>
  );
}
