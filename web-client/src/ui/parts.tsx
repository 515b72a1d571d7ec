import { mdiClose } from "@mdi/js";
import type { ComponentChildren, VNode } from "preact";
import type { Name } from "../data/records";
import { say, speaker } from "../state/speaker";
import type { Pictogram } from "./pictograms";

export function Icon({ path }: { path: string }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

export function Badge({ pictogram }: { pictogram: Pictogram }): VNode {
  return (
    <span class={`badge ${pictogram.tone}`}>
      <Icon path={pictogram.path} />
    </span>
  );
}

interface IconButtonProps {
  path: string;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  /** It stays focusable, so that a keyboard's place is not lost when it runs out. */
  unavailable?: boolean;
}

export function IconButton({ path, label, onClick, pressed, unavailable }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      aria-disabled={unavailable}
      onClick={unavailable ? undefined : onClick}
    >
      <Icon path={path} />
    </button>
  );
}

/** A name from the data, marked with the language that it turned out to be in. */
export function Named({ name }: { name: Name }): VNode {
  const { text, lang } = speaker.value.localise(name);
  // A distance must not be parted from its unit at the end of a line.
  return <span lang={lang}>{text.replace(/(\d) m\b/g, "$1\u00a0m")}</span>;
}

interface HeadingProps {
  children: ComponentChildren;
  subtitle?: ComponentChildren;
  pictogram?: Pictogram | undefined;
  onClose: () => void;
}

export function SheetHeading({ children, subtitle, pictogram, onClose }: HeadingProps): VNode {
  return (
    <div class="sheet-heading">
      {pictogram && <Badge pictogram={pictogram} />}
      <div>
        <h2 id="sheet-title" tabIndex={-1}>
          {children}
        </h2>
        {subtitle && <p class="quiet">{subtitle}</p>}
      </div>
      <IconButton path={mdiClose} label={say("close")} onClick={onClose} />
    </div>
  );
}

export function Fact({ term, children }: { term: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{term}</dt>
      <dd>{children}</dd>
    </div>
  );
}
