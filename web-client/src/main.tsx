import { effect } from "@preact/signals";
import { render } from "preact";
import { speaker, spokenVenue } from "./state/speaker";
import "./styles/base.css";
import "./styles/map.css";
import "./styles/controls.css";
import "./styles/panel.css";
import "./styles/layout.css";
import "./styles/kiosk.css";
import { App } from "./ui/app";

effect(() => {
  const venue = spokenVenue.value;
  document.documentElement.lang = speaker.value.interfaceLanguage;
  document.title = venue ? speaker.value.name(venue.name) || venue.id : "Okunai";
});

render(<App />, document.getElementById("app") ?? document.body);
