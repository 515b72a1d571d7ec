import { mdiCancel, mdiDirections, mdiTicketConfirmationOutline } from "@mdi/js";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { categoryOf } from "../data/categories";
import type { Place } from "../data/records";
import { address, toQuery } from "../state/address";
import { say, speaker } from "../state/speaker";
import type { Visit } from "../state/visit";
import { phoneLink, websiteLink } from "./links";
import { Fact, Icon, Named, SheetHeading } from "./parts";
import { ANY_PLACE, pictogramOf } from "./pictograms";

export function PlaceCard({ visit, place }: { visit: Visit; place: Place }): VNode {
  const { venue, categories, directions, finder, here } = visit;
  useEffect(() => {
    finder.prepare();
  }, [finder]);

  const voice = speaker.value;
  const category = voice.name(categoryOf(place, categories)?.name ?? {});
  const name = voice.name(place.name);
  const storeys = place.storeys ?? [place.storey];
  const floors = visit.floors.filter((f) => storeys.some((id) => visit.floorOf(id) === f));
  const zones = finder.index.value.value?.places.filter((each) => place.zones?.includes(each.id));
  const storey = venue.storeys.find(({ id }) => id === place.storey);
  const building = venue.buildings.find(({ id }) => id === storey?.building);
  const { number, toll, restricted } = place.attributes ?? {};
  const begin = (end: "from" | "to") => (): void => {
    directions.begin(end, place);
  };

  return (
    <>
      <SheetHeading
        pictogram={pictogramOf(place, categories) ?? ANY_PLACE}
        subtitle={name && category !== name && category}
        onClose={() => {
          visit.deselect();
        }}
      >
        {name ? <Named name={place.name} /> : category || say("mapPoint")}
      </SheetHeading>
      <div class="sheet-body" tabIndex={0}>
        <dl class="facts inline">
          <Fact term={say("floor")}>{floors.map((floor) => floor.main.shortName).join(", ")}</Fact>
          {venue.buildings.length > 1 && building && voice.name(building.name) && (
            <Fact term={say("building")}>
              <Named name={building.name} />
            </Fact>
          )}
          {number && number !== name && <Fact term={say("room")}>{number}</Fact>}
          {zones && zones.length > 0 && (
            <Fact term={say("zone")}>{zones.map((zone) => voice.name(zone.name)).join(", ")}</Fact>
          )}
        </dl>
        {toll === "paid" && (
          <p class="flag">
            <Icon path={mdiTicketConfirmationOutline} />
            {say("paid")}
          </p>
        )}
        {restricted === "true" && (
          <p class="flag warning">
            <Icon path={mdiCancel} />
            {say("restricted")}
          </p>
        )}
      </div>
      {venue.network && restricted !== "true" && place.id !== here?.id && (
        <div class="actions">
          <button type="button" class="button primary" onClick={begin("to")}>
            <Icon path={mdiDirections} />
            {say("directions")}
          </button>
          {!here && (
            <button type="button" class="button" onClick={begin("from")}>
              {say("startHere")}
            </button>
          )}
        </div>
      )}
    </>
  );
}

/** A kiosk has no links: there would be no way back from one. */
function Contact({ text, href }: { text: string; href: string | undefined }): VNode {
  if (!href || address.value.kiosk) return <>{text}</>;
  return (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {text}
    </a>
  );
}

export function VenueCard({ visit }: { visit: Visit }): VNode {
  const { venue, here } = visit;
  const site = venue.site ?? {};
  return (
    <>
      <SheetHeading onClose={() => (visit.aboutOpen.value = false)}>{say("about")}</SheetHeading>
      <div class="sheet-body" tabIndex={0}>
        <dl class="facts">
          {site.hours1 && <Fact term={say(site.hours2 ? "weekdays" : "hours")}>{site.hours1}</Fact>}
          {site.hours2 && <Fact term={say("weekends")}>{site.hours2}</Fact>}
          {site.phone && (
            <Fact term={say("phone")}>
              <Contact text={site.phone} href={phoneLink(site.phone)} />
            </Fact>
          )}
          {site.website && (
            <Fact term={say("website")}>
              <Contact text={site.website} href={websiteLink(site.website)} />
            </Fact>
          )}
          {site.address && (
            <Fact term={say("address")}>
              <span lang={venue.language}>{site.address}</span>
            </Fact>
          )}
          <Fact term={say("floors")}>{visit.floors.map((f) => f.main.shortName).join(", ")}</Fact>
        </dl>
        {!here && window.top === window && (
          <a href={toQuery({ lang: address.value.lang })}>{say("allVenues")}</a>
        )}
      </div>
    </>
  );
}
