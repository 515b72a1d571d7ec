import { computed, signal } from "@preact/signals";
import type { Venue } from "../data/records";
import { chooseLanguage, INTERFACE_LANGUAGES, Speaker } from "../text/language";
import { address } from "./address";

/** The open venue, whose labels may come in more languages than the interface. */
export const spokenVenue = signal<Venue | undefined>(undefined);

export const languages = computed(() => [
  ...new Set([...INTERFACE_LANGUAGES, ...(spokenVenue.value?.languages ?? [])]),
]);

const language = computed(() =>
  chooseLanguage([address.value.lang ?? "", ...navigator.languages], languages.value),
);

export const speaker = computed(
  () => new Speaker(language.value, spokenVenue.value?.language ?? "en"),
);

export const say: Speaker["say"] = (phrase, values) => speaker.value.say(phrase, values);
