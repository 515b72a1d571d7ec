import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { address, toQuery } from "../state/address";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { websiteLink } from "../ui/links";

/** The viewer's address for what the kiosk shows. It never holds a key. */
function linkFor(visit: Visit): string {
  const { share = "", feature, to, profile } = address.value;
  const url = new URL(websiteLink(share) ?? location.href);
  const route = to ? { from: visit.directions.from.value, to, profile } : {};

  const lang = speaker.value.language;
  url.search = toQuery({ venue: visit.venue.id, lang, feature, ...route });
  url.hash = "";
  return url.href;
}

/** A QR code that carries the selection or the route to a phone. */
export function Handover({ visit }: { visit: Visit }): VNode {
  const link = linkFor(visit);
  const { size, path } = useMemo(() => {
    const code = encode(link, { ecc: "L", border: 4 });
    const squares = code.data.flatMap((row, y) =>
      row.map((dark, x) => (dark ? `M${String(x)} ${String(y)}h1v1h-1z` : "")),
    );
    return { size: String(code.size), path: squares.join("") };
  }, [link]);
  return (
    <figure class="handover">
      <svg viewBox={`0 0 ${size} ${size}`} aria-hidden="true" shape-rendering="crispEdges">
        <path d={path} />
      </svg>
      <figcaption>{say("scan")}</figcaption>
    </figure>
  );
}
