import { mdiTranslate } from "@mdi/js";
import type { VNode } from "preact";
import { go } from "../state/address";
import { languages, say, speaker } from "../state/speaker";
import { autonym } from "../text/language";
import { Icon } from "./parts";

export function LanguageMenu(): VNode {
  const { language } = speaker.value;
  return (
    <div class="language-menu">
      <Icon path={mdiTranslate} />
      <span aria-hidden="true" lang={language}>
        {autonym(language)}
      </span>
      <select
        aria-label={say("language")}
        value={language}
        onChange={(event) => {
          go({ lang: event.currentTarget.value });
        }}
      >
        {languages.value.map((tag) => (
          <option key={tag} value={tag} lang={tag}>
            {autonym(tag)}
          </option>
        ))}
      </select>
    </div>
  );
}
