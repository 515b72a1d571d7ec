import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type Floor, isOn } from "../data/floors";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";

export function FloorPicker({ visit }: { visit: Visit }): VNode {
  const current = visit.view.value === "floors" ? undefined : visit.floor.value;
  const list = useRef<HTMLDivElement>(null);

  // scrollIntoView would scroll a page that embeds the viewer, too.
  useEffect(() => {
    const element = list.current;
    const button = element?.querySelector<HTMLElement>("[aria-pressed=true]");
    if (!element || !button) return undefined;
    const sizes = new ResizeObserver(() => {
      element.scrollTop = button.offsetTop - (element.clientHeight - button.clientHeight) / 2;
    });
    sizes.observe(element);
    return () => {
      sizes.disconnect();
    };
  }, [current]);

  /** Whether the route or the chosen category is on a floor. */
  const isMarked = (floor: Floor): boolean => {
    const legs = visit.directions.route.value.value?.legs ?? [];
    const found = visit.finder.shortcut.value ? visit.finder.results.value : [];
    return (
      legs.some((leg) => [leg.storey, leg.toStorey].some((id) => visit.floorOf(id) === floor)) ||
      found.some((place) => isOn(place, floor))
    );
  };

  return (
    <div class="floors button-stack covers" role="group" aria-label={say("floors")} ref={list}>
      {[...visit.floors].reverse().map((floor) => (
        <button
          key={floor.index}
          type="button"
          class={isMarked(floor) ? "marked" : undefined}
          title={speaker.value.name(floor.main.name)}
          aria-pressed={floor === current}
          onClick={() => {
            visit.showFloor(floor);
          }}
        >
          {floor.main.shortName}
        </button>
      ))}
    </div>
  );
}
