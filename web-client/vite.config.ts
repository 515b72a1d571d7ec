import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  logLevel: "warn",
  build: { outDir: "target/classes/org/okunai/web", emptyOutDir: true },
});
