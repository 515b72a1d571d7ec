import { mdiClose, mdiFormatListBulleted, mdiMagnify } from "@mdi/js";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { shortcutsOf } from "../data/categories";
import { say } from "../state/speaker";
import type { Visit } from "../state/visit";
import { Badge, Icon, IconButton } from "./parts";
import { ANY_PLACE, pictogramFor } from "./pictograms";

/** Safari ends a composition before the key that ended it arrives, and marks that key with 229. */
function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || (event as { keyCode: number }).keyCode === 229;
}

interface Props {
  visit: Visit;
  /** Given on a kiosk, which brings its own keyboard. */
  onTouch: (() => void) | undefined;
}

export function SearchBox({ visit, onTouch }: Props): VNode {
  const { finder, directions } = visit;
  const input = useRef<HTMLInputElement>(null);
  const missing = directions.missingEnd.value;
  const label = say(missing ? (missing === "from" ? "chooseFrom" : "chooseTo") : "search");

  // On a phone the keyboard would cover the map, on which the end can be tapped too.
  useEffect(() => {
    if (missing && matchMedia("(pointer: fine)").matches)
      input.current?.focus({ preventScroll: true });
  }, [missing]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    const [best] = finder.results.value;
    if (event.key === "Enter" && best) {
      event.preventDefault();
      input.current?.blur();
      visit.choose(best);
    } else if (event.key === "ArrowDown") {
      event.preventDefault();
      document.querySelector<HTMLElement>(".results button")?.focus();
    }
  };

  return (
    <div class="search" role="search">
      <Icon path={mdiMagnify} />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        value={finder.text.value}
        maxLength={100}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="search"
        inputMode={onTouch ? "none" : "search"}
        onClick={onTouch}
        onFocus={() => {
          finder.prepare();
        }}
        onInput={(event) => {
          finder.type(event.currentTarget.value);
        }}
        onKeyDown={onKeyDown}
      />
      {finder.text.value ? (
        <IconButton
          path={mdiClose}
          label={say("clear")}
          onClick={() => {
            finder.close();
            input.current?.focus();
          }}
        />
      ) : (
        <IconButton
          path={mdiFormatListBulleted}
          label={say("placesOn", { floor: visit.floor.value?.main.shortName ?? "" })}
          pressed={finder.listingFloor.value}
          onClick={() => {
            finder.toggleFloorList();
          }}
        />
      )}
    </div>
  );
}

export function Shortcuts({ visit }: { visit: Visit }): VNode | null {
  const shortcuts = shortcutsOf(visit.categories);
  if (shortcuts.length === 0) return null;
  return (
    <div class="shortcuts covers" role="group" aria-label={say("categories")}>
      {shortcuts.map((shortcut) => (
        <button
          key={shortcut}
          type="button"
          aria-pressed={shortcut === visit.finder.shortcut.value}
          onClick={() => {
            visit.finder.toggleShortcut(shortcut);
          }}
        >
          <Badge pictogram={pictogramFor(shortcut) ?? ANY_PLACE} />
          {say(shortcut)}
        </button>
      ))}
    </div>
  );
}
