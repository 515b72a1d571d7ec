// One storey's 3D Tiles in CesiumJS. This needs only the store, so any static host will do.
import * as Cesium from "cesium";

const base =
  new URLSearchParams(location.search).get("venue") ?? "http://127.0.0.1:8080/v1/venues/sample/";
/** @type {{mainStorey: string, storeys: {id: string, shortName: string, tileset: string}[]}} */
const venue = await (await fetch(new URL("venue.json", base))).json();

// No globe: it would hide the storeys that are underground, and its imagery needs an account.
export const widget = new Cesium.CesiumWidget("map", {
  globe: false,
  skyBox: false,
  skyAtmosphere: false,
  requestRenderMode: true,
});
const { scene } = widget;
scene.backgroundColor = Cesium.Color.fromCssColorString("#eceff1");
scene.light = new Cesium.DirectionalLight({ direction: scene.camera.directionWC, intensity: 2 });
scene.preRender.addEventListener(() => {
  Object.assign(scene.light, { direction: scene.camera.directionWC });
});

/** @param {string} url */
async function show(url) {
  const tileset = await Cesium.Cesium3DTileset.fromUrl(new URL(url, base).href);
  scene.primitives.removeAll();
  scene.primitives.add(tileset);
  widget.camera.viewBoundingSphere(tileset.boundingSphere, new Cesium.HeadingPitchRange(0, -1.1));
}

const picker = /** @type {HTMLSelectElement} */ (document.querySelector("select"));
for (const { id, shortName, tileset } of venue.storeys) {
  picker.add(new Option(shortName, tileset, false, id === venue.mainStorey));
}
picker.onchange = () => show(picker.value);
await show(picker.value);

const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));
widget.canvas.addEventListener("click", (event) => {
  const feature = scene.pick(new Cesium.Cartesian2(event.offsetX, event.offsetY));
  if (feature instanceof Cesium.Cesium3DTileFeature) {
    const name = feature.getProperty("name_en") || feature.getProperty("name");
    output.value = `${name} (${feature.getProperty("id")})`;
  }
});
