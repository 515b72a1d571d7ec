// Converts one IFC file with That Open's importer at its default settings.
import { readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { IfcImporter } from "@thatopen/fragments";

const [source, target] = process.argv.slice(2);
const importer = new IfcImporter();
importer.wasm = {
  path: fileURLToPath(new URL("node_modules/web-ifc/", import.meta.url)),
  absolute: true,
};
await writeFile(target, await importer.process({ bytes: new Uint8Array(await readFile(source)) }));
