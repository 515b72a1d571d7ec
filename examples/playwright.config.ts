import { defineConfig } from "@playwright/test";
import { find } from "./test/processes.ts";

export default defineConfig({
  testDir: "test",
  outputDir: "target/results",
  globalSetup: "./test/setup.ts",
  reporter: "list",
  workers: 2,
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1100, height: 700 },
    launchOptions: {
      executablePath: process.env.CHROMIUM || find("chromium"),
      args: ["--enable-unsafe-swiftshader", "--use-angle=swiftshader", "--disable-quic"],
    },
  },
});
