import type { VNode } from "preact";
import { isNotFound, Unreachable } from "../data/client";
import type { VenueMap } from "../map/venue-map";
import { address } from "../state/address";
import { type Loaded, retry } from "../state/loading";
import { say } from "../state/speaker";
import type { Visit } from "../state/visit";
import type { Phrase } from "../text/en";

const STATES: Record<string, Phrase | undefined> = {
  loading: "loading",
  empty: "emptyFloor",
  lost: "restoring",
  unsupported: "noWebGl",
};

/** Says why the map is not, or not yet, what the visitor asked for. */
export function Notice({ visit, map }: { visit: Visit; map: Loaded<VenueMap> }): VNode {
  const state = map.value?.view.state.value ?? "loading";
  const selection = visit.selection.value;
  const error =
    map.error ??
    (state === "failed" ? map.value?.view.stack.error : undefined) ??
    visit.labels.value.error ??
    visit.finder.index.value.error ??
    selection.error;
  const unknown = address.value.feature && !selection.pending && !selection.value;

  let phrase = STATES[state] ?? (unknown ? "unknownPlace" : undefined);
  if (error) phrase = error instanceof Unreachable ? "offline" : "failed";

  // A missing file means that a newer version has replaced this one. A script that failed to load
  // stays failed for as long as the page lives.
  const needsReload = isNotFound(error) || error instanceof TypeError;
  const tryAgain = (): void => {
    if (needsReload) location.reload();
    else retry();
  };

  return (
    <div class="notice-place" role="status">
      {phrase && (
        <p class={`notice ${phrase}`} key={phrase}>
          {phrase === "loading" && <span class="spinner" />}
          {say(phrase)}
          {error !== undefined && (
            <button type="button" class="button" onClick={tryAgain}>
              {say("retry")}
            </button>
          )}
        </p>
      )}
    </div>
  );
}
