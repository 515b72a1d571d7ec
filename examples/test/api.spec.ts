// The server on really tiled venues, and the files in deploy/.
import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { api, download, root, stored } from "./venues.ts";

test("requests generated from openapi.json get no 5xx, and answers that fit it", () => {
  const run = spawnSync(join(root, "examples/test/schemathesis.sh"), [process.env.TEST_SERVER!]);
  expect(run.status, `${run.stdout}${run.stderr}`).toBe(0);
});

test("every word for a toilet finds toilets first", async () => {
  for (const word of [
    "といれ",
    "ﾄｲﾚ",
    "toilet",
    "restroom",
    "화장실",
    "洗手間",
    "bano",
    "toliet",
  ]) {
    const { results } = JSON.parse(String(await download(`${api("sample")}search?q=${word}`)));
    expect(results.length, word).toBeGreaterThanOrEqual(3);
    for (const { name } of results.slice(0, 3)) {
      expect(name.ja, word).toContain("トイレ");
    }
  }
});

test("routes come in the language asked for, one at a time or all at once", async () => {
  const { place } = stored("sample");
  const [from, to] = [place("Café Komorebi").id, place("Platform 1").id];
  const query = new URLSearchParams({ from, to, profile: "step-free" });
  const ask = async (path: string) =>
    JSON.parse(
      String(await download(`${api("sample")}${path}?${query}`, { "Accept-Language": "zh-TW" })),
    );
  const route = await ask("route");
  expect(route.legs.map((leg: { kind: string }) => leg.kind)).toContain("elevator");
  expect(route.legs[0].instruction).toBe(route.legs[0].instructions["zh-Hant"]);
  expect((await ask("routes")).routes[to].distance).toBeCloseTo(route.distance);
  expect((await fetch(`${api("sample")}route?from=nowhere&to=${to}`)).status).toBe(404);
  expect((await fetch(`${api("sample")}route?from=${from}&to=${to}&profile=fly`)).status).toBe(400);
});

test("plain nginx sends the store with the right headers, and nothing else", async () => {
  const { venue, tiles, bytes } = stored("sample");
  const base = `${process.env.TEST_NGINX}sample/`;
  const [tile] = tiles(venue.tileset);
  expect(await download(base + tile)).toEqual(bytes(tile));
  expect(Object.fromEntries((await fetch(base + tile)).headers)).toMatchObject({
    "content-type": "model/gltf-binary",
    "content-encoding": "gzip",
    "cache-control": "public, max-age=31536000, immutable",
    vary: "Accept-Encoding",
  });
  expect((await fetch(`${base}venue.json`)).headers.get("cache-control")).toBe("no-cache");
  for (const path of ["files/0123456789.glb", "files/", ".lock"]) {
    const { status, headers } = await fetch(base + path);
    expect(status).toBe(404);
    expect(headers.get("access-control-allow-origin")).toBe("*");
    expect(headers.get("cache-control")).toBeNull();
  }
});

test("behind the proxy the viewer and its files load, and metrics do not", async () => {
  const response = await fetch(process.env.TEST_PROXY!.replace(/\/$/, ""));
  expect(response.url).toBe(process.env.TEST_PROXY);
  expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
  expect(response.headers.get("cache-control")).toBe("no-cache");
  const [script] = /assets\/[\w.-]+\.js/.exec(await response.text())!;
  const asset = await fetch(response.url + script, { headers: { "Accept-Encoding": "br" } });
  expect(Object.fromEntries(asset.headers)).toMatchObject({
    "content-type": "text/javascript; charset=utf-8",
    "content-encoding": "br",
    "cache-control": "public, max-age=31536000, immutable",
  });
  for (const path of ["metrics", "%6detrics"]) {
    expect((await fetch(response.url + path)).status).toBe(404);
  }
});
