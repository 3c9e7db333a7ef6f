// Writes the engine's types, and joins the engine, the scripts and the styles into one page.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { initSync, types } from "./generated/tpk_web.js";

function bundled(entry: string): string {
  const built = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    legalComments: "eof",
  });
  return built.outputFiles.map((file) => file.text).join("");
}

/** The licences of the packages that are within the page. */
function licences(): string {
  const lock = readFileSync("package-lock.json", "utf8");
  const { packages } = JSON.parse(lock) as { packages: Record<string, { dev?: boolean }> };
  const folders = Object.keys(packages).filter((folder) => folder !== "" && !packages[folder]?.dev);
  const texts = folders.map(
    (folder) => `${folder}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`,
  );
  return `<!--\n${[readFileSync("../LICENSE-MIT", "utf8"), ...texts].join("\n")}-->`;
}

const wasm = readFileSync("generated/tpk_web_bg.wasm");
initSync({ module: wasm });
writeFileSync("generated/calls.ts", types());

const script = bundled("src/main.tsx");
const hash = createHash("sha256").update(script).digest("base64");
const parts: Record<string, string> = {
  policy: `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`,
  style: `<style>${bundled("src/style/all.css")}</style>`,
  worker: `<script id="worker" type="text/plain">${bundled("src/engine/worker.ts")}</script>`,
  wasm: `<script id="wasm" type="text/plain">${gzipSync(wasm, { level: 9 }).toString("base64")}</script>`,
  licences: licences(),
  script: `<script>${script}</script>`,
};
const page = readFileSync("src/page.html", "utf8").replace(
  /<!-- (\w+) -->|\{(policy)\}/g,
  (whole: string, tag?: string, attribute?: string) => parts[tag ?? attribute ?? ""] ?? whole,
);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/tpk.html", page);
console.log(`wrote web/dist/tpk.html, ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB`);
