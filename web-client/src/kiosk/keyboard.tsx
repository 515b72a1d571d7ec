import { mdiBackspaceOutline, mdiKeyboardClose } from "@mdi/js";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { IconButton } from "../ui/parts";

const LAYOUTS = {
  latin: ["1234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm"],
  kana: [
    "あかさたなはまやらわ",
    "いきしちにひみゆりを",
    "うくすつぬふむよるん",
    "えけせてねへめ れー",
    "おこそとのほも ろ゛",
  ],
};

/** The forms that the mark key takes a kana through, as on a phone. */
const FORMS =
  "あぁ いぃ うぅゔ えぇ おぉ かが きぎ くぐ けげ こご さざ しじ すず せぜ そぞ ただ ちぢ つっづ てで とど はばぱ ひびぴ ふぶぷ へべぺ ほぼぽ やゃ ゆゅ よょ わゎ";

function withNextForm(text: string): string {
  const last = text.slice(-1);
  const forms = FORMS.split(" ").find((each) => last && each.includes(last));
  return forms ? text.slice(0, -1) + forms.charAt((forms.indexOf(last) + 1) % forms.length) : text;
}

const shown = signal(false);
/** Undefined until the visitor chooses; the language decides till then. */
const chosen = signal<keyof typeof LAYOUTS | undefined>(undefined);

export function showKeyboard(): void {
  shown.value = true;
}

export function hideKeyboard(): void {
  shown.value = false;
  chosen.value = undefined;
}

export function Keyboard({ visit }: { visit: Visit }): VNode | null {
  if (!shown.value) return null;
  const { finder } = visit;
  const layout = chosen.value ?? (speaker.value.language === "ja" ? "kana" : "latin");
  const edit = (change: (text: string) => string) => (): void => {
    finder.type(change(finder.text.value).slice(0, 100));
  };
  const keyFor = (key: string): VNode => {
    if (key === " ") return <span />;
    const marks = key === "゛";
    return (
      <button
        type="button"
        class={marks ? "marks" : undefined}
        aria-label={marks ? say("kanaMarks") : undefined}
        onClick={edit(marks ? withNextForm : (text) => text + key)}
      >
        {marks ? "゛゜小" : key.toUpperCase()}
      </button>
    );
  };

  return (
    <div class="keyboard" role="group" aria-label={say("keyboard")}>
      {LAYOUTS[layout].map((row) => (
        <div class="keys" key={row} lang={layout === "kana" ? "ja" : "en"}>
          {Array.from(row, keyFor)}
        </div>
      ))}
      <div class="keys commands">
        <button type="button" onClick={() => (chosen.value = layout === "kana" ? "latin" : "kana")}>
          {layout === "kana" ? "ABC" : <span lang="ja">かな</span>}
        </button>
        <button type="button" class="space" onClick={edit((text) => `${text} `)}>
          {say("space")}
        </button>
        <IconButton
          path={mdiBackspaceOutline}
          label={say("backspace")}
          onClick={edit((text) => text.slice(0, -1))}
        />
        <IconButton path={mdiKeyboardClose} label={say("hideKeyboard")} onClick={hideKeyboard} />
      </div>
    </div>
  );
}
