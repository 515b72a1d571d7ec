import { toRomaji } from "wanakana";
import { categoryOf, hasOwnName } from "../data/categories";
import type { Categories, Place } from "../data/records";

const KANA = /[ぁ-ゖ]/;
const HANGUL = /[\u1100-\u11ff]/;

/**
 * Removes the differences that a searcher does not mean: width, case, accents, punctuation, and
 * katakana against hiragana. Hangul and voiced kana stay decomposed, so that a syllable which an
 * input method has half composed already matches.
 */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, "")
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replace(/[\u11a8-\u11c2]/g, asInitial)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ")
    .trim();
}

const FINALS = "ᆨᆩᆫᆮᆯᆷᆸᆺᆻᆼᆽᆾᆿᇀᇁᇂ";
const INITIALS = "ᄀᄁᄂᄃᄅᄆᄇᄉᄊᄋᄌᄎᄏᄐᄑᄒ";

/** On the way to 화장 a Korean input method shows 홪: the next initial is still a final. */
function asInitial(final: string): string {
  return INITIALS[FINALS.indexOf(final)] ?? final;
}

/** Long vowels are written in many ways: Tōkyō, toukyou, Tokyo. */
function shortenVowels(latin: string): string {
  return latin.replace(/ou/g, "o").replace(/([aiueo])[-]|([aiueo])\2/g, "$1$2");
}

function romanise(folded: string): string {
  return shortenVowels(toRomaji(folded.normalize("NFC")));
}

/** The ways to read one typed word, each with how much a match counts. */
function readings(word: string): [string, number][] {
  const all: [string, number][] = [[word, 1]];
  if (KANA.test(word)) {
    // A Japanese input method shows the consonant of an unfinished syllable: "といr".
    const finished = word.replace(/[a-z]{1,2}$/, "");
    if (finished !== word) all.push([finished, 0.9]);
    // Names in kanji come without readings, but their English names often spell them.
    const latin = romanise(finished);
    if (latin.length > 3) all.push([latin, 0.6]);
  }
  return all;
}

/** 4 for the whole text, 3 for its start, 2 for the start of a word, 1 for anywhere. */
function closeness(text: string, word: string): number {
  const at = text.indexOf(word);
  if (at < 0) return 0;
  if (at === 0) return text.length === word.length ? 4 : 3;
  if (text.includes(` ${word}`)) return 2;
  // One or two letters are inside too many words to mean anything. One kanji is a word.
  const short = HANGUL.test(word) ? word.length < 2 : /^[a-z]{1,3}$/.test(word);
  return short ? 0 : 1;
}

function searchable(texts: (string | undefined)[]): string[] {
  const folded = texts.flatMap((text) => (text ? [fold(text)] : []));
  const spelled = folded.filter((text) => KANA.test(text)).map(romanise);
  const joined = folded.filter((text) => text.includes(" ")).map((t) => t.replaceAll(" ", ""));
  return [...new Set([...folded, ...spelled, ...joined])];
}

interface Entry {
  place: Place;
  names: string[];
  categoryWords: string[];
  priority: number;
}

/** Searches a venue's places in all languages at once. It runs in the page, so it works offline. */
export class PlaceIndex {
  readonly places: Place[];
  private readonly entries: Entry[];

  constructor(places: Place[], categories: Categories) {
    const categoryWords = new Map(
      Object.entries(categories).map(([code, category]) => [
        code,
        searchable([...Object.values(category?.name ?? {}), ...(category?.synonyms ?? [])]),
      ]),
    );
    this.places = places.filter((p) => p.kind !== "tag" && Object.keys(p.name).length > 0);
    this.entries = this.places.map((place) => ({
      place,
      names: searchable([
        ...(hasOwnName(place, categories) ? Object.values(place.name) : []),
        place.attributes?.number,
        place.attributes?.longName,
      ]),
      categoryWords: categoryWords.get(place.category ?? "") ?? [],
      priority: categoryOf(place, categories)?.priority ?? 0,
    }));
  }

  /** The places that match every word, best first. `tieBreak` orders those that match alike. */
  search(query: string, tieBreak: (a: Place, b: Place) => number): Place[] {
    const phrase = fold(query);
    if (!phrase) return [];
    const words = phrase.split(" ").map(readings);
    return this.entries
      .map((entry) => {
        const scores = words.map((word) => score(entry, word));
        const whole = entry.names.includes(phrase) ? 4 : 0;
        return { entry, score: scores.includes(0) ? 0 : scores.reduce((a, b) => a + b, whole) };
      })
      .filter((match) => match.score > 0)
      .sort(
        (a, b) =>
          b.score - a.score ||
          tieBreak(a.entry.place, b.entry.place) ||
          b.entry.priority - a.entry.priority,
      )
      .map((match) => match.entry.place);
  }
}

function score(entry: Entry, word: [string, number][]): number {
  let best = 0;
  for (const [reading, weight] of word) {
    for (const name of entry.names) best = Math.max(best, weight * closeness(name, reading));
    for (const text of entry.categoryWords) {
      best = Math.max(best, 0.8 * weight * closeness(text, reading));
    }
  }
  return best;
}
