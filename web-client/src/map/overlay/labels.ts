import type { Point } from "../../data/local-frame";
import type { Localised } from "../../text/language";
import type { Pictogram } from "../../ui/pictograms";
import { holds, inset, type Lens, type Pixel, type Rectangle } from "../camera/lens";
import { badge, element, moveTo } from "./elements";

export interface MapLabel {
  id: string;
  point: Point;
  name: Localised;
  pictogram: Pictogram | undefined;
  priority: number;
  /** Pixels to a metre from which it shows at all, and from which its text does. */
  fromZoom: number;
  textFromZoom: number;
}

interface Entry {
  label: MapLabel;
  root: HTMLElement;
  text: HTMLElement;
  badgeSize: number;
  textWidth: number;
  textHeight: number;
  box: Rectangle | undefined;
}

const PADDING = 3;
/** A row of ticket gates needs one pictogram, not twelve: like ones keep this many widths apart. */
const REPEAT_DISTANCE = 2.6;

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** A floor's labels. They are page text, so they are sharp in every script and need no glyph files. */
export class Labels {
  readonly root = element("labels");
  private entries: Entry[] = [];
  private measured = false;

  set(labels: MapLabel[]): void {
    this.entries = [...labels]
      .sort((a, b) => b.priority - a.priority)
      .map((label) => {
        const root = element("label");
        const text = element("label-text", label.name.text, label.name.lang);
        root.dataset.id = label.id;
        if (label.pictogram) root.append(badge(label.pictogram));
        root.append(text);
        return { label, root, text, badgeSize: 0, textWidth: 0, textHeight: 0, box: undefined };
      });
    this.root.replaceChildren(...this.entries.map((entry) => entry.root));
    this.measured = false;
  }

  /** A kiosk's text grows with its screen. */
  remeasure(): void {
    this.measured = false;
  }

  idAt(pixel: Pixel): string | undefined {
    return this.entries.find(({ box }) => box && holds(inset(box, -PADDING), pixel))?.label.id;
  }

  /** Shows the labels that fit, by priority, clear of each other and of what is `taken`. */
  place(lens: Lens, zoom: number, taken: Rectangle[]): void {
    if (!this.measured) this.measure();
    const screen = { left: 0, top: 0, right: lens.width, bottom: lens.height };
    const shown: { entry: Entry; at: Pixel }[] = [];
    const isFree = (box: Rectangle): boolean =>
      holds(screen, { x: box.left, y: box.top }) &&
      holds(screen, { x: box.right, y: box.bottom }) &&
      !taken.some((other) => overlaps(other, box));

    for (const entry of this.entries) {
      const { label } = entry;
      entry.box = undefined;
      const at =
        zoom >= label.fromZoom && lens.depthOf(label.point) > 0 && lens.project(label.point);
      if (at && holds(screen, at)) {
        const repeats = shown.some((other) => isRepeat(entry, at, other.entry, other.at));
        const choices = zoom >= label.textFromZoom ? [true, false] : [false];
        for (const withText of repeats ? [] : choices) {
          const box = boxOf(entry, at, withText);
          if ((withText || label.pictogram) && isFree(box)) {
            entry.box = box;
            entry.text.hidden = !withText;
            moveTo(entry.root, box.left, box.top);
            taken.push(inset(box, -PADDING * 2, -PADDING));
            shown.push({ entry, at });
            break;
          }
        }
      }
      if (entry.root.hidden !== !entry.box) entry.root.hidden = !entry.box;
    }
  }

  /** All writes come before all reads, so the page is laid out once. */
  private measure(): void {
    for (const { root, text } of this.entries) root.hidden = text.hidden = false;
    for (const entry of this.entries) {
      const { width, height } = entry.text.getBoundingClientRect();
      entry.badgeSize = entry.root.getBoundingClientRect().height - height;
      entry.textWidth = width;
      entry.textHeight = height;
    }
    this.measured = true;
  }
}

function isRepeat(entry: Entry, at: Pixel, other: Entry, otherAt: Pixel): boolean {
  const least = REPEAT_DISTANCE * Math.max(entry.badgeSize, entry.textHeight);
  return (
    entry.label.name.text === other.label.name.text &&
    Math.hypot(at.x - otherAt.x, at.y - otherAt.y) < least
  );
}

/** The pictogram is on the spot with the text below it. Text alone is centred on the spot. */
function boxOf(entry: Entry, at: Pixel, withText: boolean): Rectangle {
  const width = Math.max(entry.badgeSize, withText ? entry.textWidth : 0);
  const top = at.y - (entry.badgeSize || entry.textHeight) / 2;
  const bottom = top + entry.badgeSize + (withText ? entry.textHeight : 0);
  return { left: at.x - width / 2, top, right: at.x + width / 2, bottom };
}
