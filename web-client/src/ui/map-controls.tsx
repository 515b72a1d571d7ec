import { mdiFitToScreenOutline, mdiLayersTripleOutline, mdiMinus, mdiPlus } from "@mdi/js";
import type { VNode } from "preact";
import type { VenueMap } from "../map/venue-map";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { IconButton } from "./parts";

/** The scale bar is at most this many pixels long. */
const LONGEST_BAR = 96;

export function Compass({ map }: { map: VenueMap }): VNode {
  const label = say(map.facing === undefined ? "northUp" : "facingUp");
  const degrees = (-map.view.heading.value * 180) / Math.PI;
  return (
    <button
      type="button"
      class="compass covers"
      aria-label={label}
      title={label}
      onClick={() => {
        map.resetHeading();
      }}
    >
      <svg viewBox="-22 -22 44 44" aria-hidden="true">
        <g transform={`rotate(${degrees.toFixed(1)})`}>
          <path class="north" d="M0-19l4.500 8h-9z" />
          <path class="ticks" d="M13 0h4M-13 0h-4M0 13v4" />
        </g>
        <path class="letter" d="M-3.500 5v-10l7 10v-10" />
      </svg>
    </button>
  );
}

export function ZoomButtons({ map }: { map: VenueMap }): VNode {
  const zoomBy = (factor: number) => (): void => {
    map.zoom(factor);
  };
  return (
    <div class="zoom button-stack covers">
      <IconButton path={mdiPlus} label={say("zoomIn")} onClick={zoomBy(1.8)} />
      <IconButton path={mdiMinus} label={say("zoomOut")} onClick={zoomBy(1 / 1.8)} />
      <IconButton
        path={mdiFitToScreenOutline}
        label={say("wholeFloor")}
        onClick={() => {
          map.showWholeFloor();
        }}
      />
    </div>
  );
}

export function ViewSwitch({ visit }: { visit: Visit }): VNode {
  const current = visit.view.value;
  return (
    <div class="views button-stack covers" role="group" aria-label={say("view")}>
      {(["2d", "3d"] as const).map((view) => (
        <button
          key={view}
          type="button"
          aria-pressed={view === current}
          onClick={() => {
            visit.showView(view);
          }}
        >
          {view.toUpperCase()}
        </button>
      ))}
      {visit.floors.length > 1 && (
        <IconButton
          path={mdiLayersTripleOutline}
          label={say("allFloors")}
          pressed={current === "floors"}
          onClick={() => {
            visit.showView("floors");
          }}
        />
      )}
    </div>
  );
}

/** True across the middle of the map, and everywhere in 2D. */
export function ScaleBar({ map }: { map: VenueMap }): VNode {
  const scale = map.view.scale.value;
  const most = scale * LONGEST_BAR;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const distance = speaker.value.metres(metres);
  return (
    <div class="scale covers" role="img" aria-label={say("scale", { distance })}>
      {distance}
      <div class="scale-bar" style={{ width: `${(metres / scale).toFixed(1)}px` }} />
    </div>
  );
}
