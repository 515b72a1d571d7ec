// One storey as a scene, in a bare GLTFLoader: no decoder and no plug-in.
import * as THREE from "three";
import { MapControls } from "three/addons/controls/MapControls.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { CSS2DObject, CSS2DRenderer } from "three/addons/renderers/CSS2DRenderer.js";

const query = new URLSearchParams(location.search);
const base = query.get("venue") ?? "http://127.0.0.1:8080/v1/venues/sample/";
const choice = new URLSearchParams({ storeys: query.get("storey") ?? "1F", lang: "en" });
export const gltf = await new GLTFLoader().loadAsync(new URL(`scene.glb?${choice}`, base).href);

const scene = new THREE.Scene();
scene.background = new THREE.Color("#eceff1");
const sun = new THREE.DirectionalLight("white", 1.2);
sun.position.set(1, 3, 2);
scene.add(gltf.scene, sun, new THREE.AmbientLight("white", 1.8));

// Labels are empty nodes that carry their text.
gltf.scene.traverse((node) => {
  if (node.userData.priority >= 50 && node.userData.kind !== "zone") {
    const element = document.createElement("span");
    element.className = "label";
    element.textContent = node.userData.text;
    node.add(new CSS2DObject(element));
  }
});

const map = /** @type {HTMLElement} */ (document.querySelector("#map"));
const renderer = new THREE.WebGLRenderer({ antialias: true });
const labels = new CSS2DRenderer();
labels.domElement.style.cssText = "position: absolute; top: 0; overflow: hidden";
map.append(renderer.domElement, labels.domElement);

const box = new THREE.Box3().setFromObject(gltf.scene);
const { center, radius } = box.getBoundingSphere(new THREE.Sphere());
export const camera = new THREE.PerspectiveCamera(45, 1, radius / 50, radius * 20);
camera.position.set(0, radius * 1.6, radius * 0.7).add(center);
const controls = new MapControls(camera, map);
controls.target.copy(center);
controls.addEventListener("change", draw);
window.onresize = resize;
resize();

function resize() {
  renderer.setSize(innerWidth, innerHeight);
  labels.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  controls.update();
  draw();
}

function draw() {
  renderer.render(scene, camera);
  labels.render(scene, camera);
}

// Each vertex has its feature's number, and the file's extras turn that into an id.
const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));
map.addEventListener("click", async ({ clientX, clientY }) => {
  const ray = new THREE.Raycaster();
  const at = new THREE.Vector2((clientX / innerWidth) * 2 - 1, 1 - (clientY / innerHeight) * 2);
  ray.setFromCamera(at, camera);
  const hit = ray.intersectObject(gltf.scene).find(({ face }) => face);
  if (hit?.face && hit.object instanceof THREE.Mesh) {
    const id =
      gltf.userData.features[hit.object.geometry.attributes._feature_id_0.getX(hit.face.a)];
    const feature = await (await fetch(new URL(`features/${encodeURIComponent(id)}`, base))).json();
    output.value = `${feature.name?.en ?? feature.kind ?? "Not public"} (${id})`;
  }
});
