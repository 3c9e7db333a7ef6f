// The engine's thread. It answers calls in their order.

import init, { Engine } from "../../generated/tpk_web.js";
import type { FromWorker, ToWorker } from "./messages";

let engine: Promise<Engine> | undefined;

async function start(packed: string): Promise<Engine> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  await init({ module_or_path: await new Response(stream).arrayBuffer() });
  return new Engine();
}

function post(message: FromWorker): void {
  self.postMessage(message);
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("wasm" in data) {
    engine = start(data.wasm);
  } else {
    engine
      ?.then((it) => post({ reply: it.ask(data.call, data.argument) }))
      .catch((error: unknown) => post({ death: String(error) }));
  }
};
