import {
  mdiChevronLeft,
  mdiChevronRight,
  mdiSwapVertical,
  mdiWalk,
  mdiWheelchairAccessibility,
} from "@mdi/js";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Unreachable } from "../data/client";
import type { Route } from "../data/records";
import { categoriesIn, type End, isMapPoint, isNoRoute } from "../state/directions";
import { retry } from "../state/loading";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { Icon, IconButton, Named, SheetHeading } from "./parts";
import { pictogramFor } from "./pictograms";

function RouteEnd({ visit, end }: { visit: Visit; end: End }): VNode {
  const { directions, here } = visit;
  const value = directions[end].value;
  const place = (end === "from" ? directions.origin : directions.destination).value;
  let text: VNode | string = place.pending ? "" : say("mapPoint");
  if (!value) text = say("searchOrTap");
  else if (here && end === "from") text = say("here");
  else if (place.value && speaker.value.name(place.value.name))
    text = <Named name={place.value.name} />;
  else if (categoriesIn(value)) text = say("nearest");
  const storey =
    value && isMapPoint(value) ? value.split(",").slice(2).join() : place.value?.storey;

  const content = (
    <>
      <span class="visually-hidden">{say(end)}: </span>
      <span class={value ? "end-name" : "end-name quiet"}>{text}</span>
      {storey && <span class="floor-tag">{visit.floorOf(storey)?.main.shortName}</span>}
    </>
  );
  if (here) return <p class={`route-end ${end}`}>{content}</p>;
  const change = (): void => {
    if (value && !directions.missingEnd.value) directions.clear(end);
    else document.querySelector<HTMLElement>(".search input")?.focus();
  };
  return (
    <button type="button" class={`route-end ${end}`} onClick={change}>
      {content}
    </button>
  );
}

function Steps({ visit, route }: { visit: Visit; route: Route }): VNode {
  const { directions } = visit;
  const step = directions.step.value;
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    const item = list.current?.children[step ?? 0];
    if (item instanceof HTMLElement) list.current?.scrollTo(0, item.offsetTop);
  }, [step]);

  return (
    <ol class="steps" ref={list}>
      {route.legs.map((leg, index) => (
        <li key={index}>
          <button
            type="button"
            aria-current={index === step ? "step" : undefined}
            onClick={() => {
              directions.showStep(index);
            }}
          >
            <Icon path={pictogramFor(leg.kind)?.path ?? mdiWalk} />
            <span class="result-text">
              <Named name={leg.instructions ?? { [visit.venue.language]: leg.instruction }} />
            </span>
            <span class="floor-tag">{visit.floorOf(leg.storey)?.main.shortName}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

function Stepper({ visit, route }: { visit: Visit; route: Route }): VNode {
  const { directions } = visit;
  const step = directions.step.value;
  const leg = step === undefined ? undefined : route.legs[step];
  return (
    <div class="stepper">
      <IconButton
        path={mdiChevronLeft}
        label={say("previous")}
        unavailable={step === undefined}
        onClick={() => {
          directions.showStep(step ? step - 1 : undefined);
        }}
      />
      <IconButton
        path={mdiChevronRight}
        label={say("next")}
        unavailable={(step ?? -1) >= route.legs.length - 1}
        onClick={() => {
          directions.showStep((step ?? -1) + 1);
        }}
      />
      <span class="visually-hidden" role="status">
        {leg && speaker.value.name(leg.instructions ?? {})}
      </span>
    </div>
  );
}

function Problem({ error, stepFree }: { error: unknown; stepFree: boolean }): VNode {
  const unreachable = error instanceof Unreachable;
  const noRoute = stepFree ? "noStepFreeRoute" : "noRoute";
  return (
    <p class="problem" role="alert">
      {say(unreachable ? "offline" : isNoRoute(error) ? noRoute : "unknownPlace")}
      {unreachable && (
        <button type="button" class="button" onClick={retry}>
          {say("retry")}
        </button>
      )}
    </p>
  );
}

export function RouteCard({ visit }: { visit: Visit }): VNode {
  const { directions, here } = visit;
  const { value: route, error, pending } = directions.route.value;
  const stepFree = directions.profile.value === "step-free";
  const voice = speaker.value;
  const summary = route && `${voice.minutes(route.duration)} · ${voice.metres(route.distance)}`;
  return (
    <>
      <SheetHeading
        subtitle={<span role="status">{pending ? say("loading") : summary}</span>}
        onClose={() => {
          directions.end();
        }}
      >
        {say("directions")}
      </SheetHeading>
      <div class={directions.step.value === undefined ? "route-ends" : "route-ends stepping"}>
        <div>
          <RouteEnd visit={visit} end="from" />
          <RouteEnd visit={visit} end="to" />
        </div>
        {!here && (
          <IconButton
            path={mdiSwapVertical}
            label={say("swap")}
            onClick={() => {
              directions.swap();
            }}
          />
        )}
      </div>
      <div class="route-options">
        <button
          type="button"
          class="switch"
          role="switch"
          aria-checked={stepFree}
          onClick={() => {
            directions.setStepFree(!stepFree);
          }}
        >
          <Icon path={mdiWheelchairAccessibility} />
          {say("stepFree")}
          <span class="switch-track" />
        </button>
        {route && <Stepper visit={visit} route={route} />}
      </div>
      {error !== undefined && <Problem error={error} stepFree={stepFree} />}
      {route && <Steps visit={visit} route={route} />}
    </>
  );
}
