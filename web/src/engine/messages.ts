// What passes between the page and its worker.

export type ToWorker = { wasm: string } | { call: string; argument: string };

/** A reply as JSON, or why the engine can give no more. */
export type FromWorker = { reply: string } | { death: string };
