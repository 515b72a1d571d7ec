import { mdiRestore } from "@mdi/js";
import { batch, effect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { VenueMap } from "../map/venue-map";
import { address, goHome } from "../state/address";
import { say } from "../state/speaker";
import type { Visit } from "../state/visit";
import { Icon } from "../ui/parts";
import { contentOf } from "../ui/sheet";
import { hideKeyboard } from "./keyboard";
import { Upkeep } from "./upkeep";

const DEFAULT_IDLE_SECONDS = 60;
const ACTIVITY = ["pointerdown", "pointermove", "keydown", "wheel", "input", "click"];

function idleMs(): number {
  const seconds = Number(address.peek().idle);
  return 1000 * (seconds >= 1 ? Math.min(seconds, 86_400) : DEFAULT_IDLE_SECONDS);
}

interface Props {
  visit: Visit;
  map: VenueMap | undefined;
  lookups: URL[];
}

/** The "Start over" button, which presses itself when a visitor has walked away. */
export function Attendant({ visit, map, lookups }: Props): VNode {
  const startOver = useRef<() => void>(() => undefined);
  startOver.current = () => {
    batch(() => {
      visit.finder.close();
      visit.aboutOpen.value = false;
      hideKeyboard();
      goHome();
    });
    map?.reset();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  };

  useEffect(() => {
    // A reload may have kept a visitor's choices, so the first idle time always starts over.
    let inUse = true;
    let touched = false;
    let timer: number | undefined;
    const upkeep = new Upkeep(visit, lookups, () => !touched);
    const onIdle = (): void => {
      if (inUse) startOver.current();
      inUse = touched = false;
      void upkeep.check();
      timer = window.setTimeout(onIdle, idleMs());
    };
    const onActivity = (): void => {
      inUse = touched = true;
      clearTimeout(timer);
      timer = window.setTimeout(onIdle, idleMs());
    };

    timer = window.setTimeout(onIdle, idleMs());
    for (const type of ACTIVITY)
      addEventListener(type, onActivity, { capture: true, passive: true });
    addEventListener("contextmenu", (event) => {
      event.preventDefault();
    });
    effect(() => {
      if (!["matches", "nothing"].includes(contentOf(visit))) hideKeyboard();
    });
    void upkeep.start();
  }, [visit, lookups]);

  return (
    <button
      type="button"
      class="button"
      onClick={() => {
        startOver.current();
      }}
    >
      <Icon path={mdiRestore} />
      {say("startOver")}
    </button>
  );
}
