import { execFileSync } from "node:child_process";

import { defineConfig } from "@playwright/test";

const chromium =
  process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();

export default defineConfig({
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  retries: 1,
  fullyParallel: true,
  reporter: "list",
  use: { launchOptions: { executablePath: chromium } },
  projects: [
    { name: "tests", testDir: "tests" },
    { name: "bench", testDir: "bench" },
    { name: "picture", testDir: "picture" },
  ],
});
