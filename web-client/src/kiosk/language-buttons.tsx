import type { VNode } from "preact";
import { go } from "../state/address";
import { languages, say, speaker } from "../state/speaker";
import { autonym } from "../text/language";

export function LanguageButtons(): VNode {
  return (
    <div class="language-buttons" role="group" aria-label={say("language")}>
      {languages.value.map((lang) => (
        <button
          key={lang}
          type="button"
          lang={lang}
          aria-pressed={lang === speaker.value.language}
          onClick={() => {
            go({ lang });
          }}
        >
          {autonym(lang)}
        </button>
      ))}
    </div>
  );
}
