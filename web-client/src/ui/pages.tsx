import { mdiChevronRight, mdiCloudOffOutline, mdiLockOutline, mdiMapOutline } from "@mdi/js";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { VenueEntry } from "../data/records";
import { address, toQuery } from "../state/address";
import { retry } from "../state/loading";
import { say } from "../state/speaker";
import type { Phrase } from "../text/en";
import { LanguageMenu } from "./language-menu";
import { Icon, Named } from "./parts";

/** A kiosk that reaches its server but cannot open the venue starts afresh this often. */
const KIOSK_RELOAD_MS = 60_000;

function Page({ children }: { children: ComponentChildren }): VNode {
  return (
    <main class="page">
      <LanguageMenu />
      <div class="page-body">{children}</div>
    </main>
  );
}

function useKioskReload(waiting: boolean): void {
  useEffect(() => {
    if (!waiting || !address.peek().kiosk) return undefined;
    const timer = setTimeout(() => {
      location.reload();
    }, KIOSK_RELOAD_MS);
    return () => {
      clearTimeout(timer);
    };
  }, [waiting]);
}

export function MessagePage({ phrase }: { phrase: Phrase }): VNode {
  const failed = phrase === "offline" || phrase === "failed";
  useKioskReload(phrase !== "offline" && phrase !== "loading");
  return (
    <Page>
      {phrase === "loading" ? (
        <span class="spinner" />
      ) : (
        <Icon path={failed ? mdiCloudOffOutline : mdiMapOutline} />
      )}
      <div role="status">
        <h1 class="message">{say(phrase)}</h1>
      </div>
      {failed && (
        <button type="button" class="button primary" onClick={retry}>
          {say("retry")}
        </button>
      )}
    </Page>
  );
}

export function VenueList({ venues }: { venues: VenueEntry[] }): VNode {
  return (
    <Page>
      <h1>{say("venues")}</h1>
      <ul class="venues">
        {venues.map(({ id, name }) => (
          <li key={id}>
            <a href={toQuery({ ...address.value, venue: id })}>
              <Icon path={mdiMapOutline} />
              {Object.keys(name).length > 0 ? <Named name={name} /> : <span>{id}</span>}
              <Icon path={mdiChevronRight} />
            </a>
          </li>
        ))}
      </ul>
    </Page>
  );
}

export function KeyPage({ wrong, onKey }: { wrong: boolean; onKey: (key: string) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (wrong) input.current?.focus();
  }, [wrong]);
  const submit = (event: Event): void => {
    event.preventDefault();
    onKey(input.current?.value.trim() ?? "");
  };
  return (
    <Page>
      <Icon path={mdiLockOutline} />
      <h1>{say("privateVenue")}</h1>
      <form class="key-form" onSubmit={submit}>
        <label for="key">{say("key")}</label>
        <input
          id="key"
          ref={input}
          type="password"
          required
          autocomplete="off"
          aria-invalid={wrong}
        />
        {wrong && (
          <p class="problem" role="alert">
            {say("wrongKey")}
          </p>
        )}
        <button class="button primary">{say("open")}</button>
      </form>
      {!address.value.kiosk && (
        <a href={toQuery({ lang: address.value.lang })}>{say("allVenues")}</a>
      )}
    </Page>
  );
}
