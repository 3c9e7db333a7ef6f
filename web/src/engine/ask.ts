// Asking the engine. A worker that dies or hangs is replaced.

import type { Calls } from "../../generated/calls";
import type { FromWorker, ToWorker } from "./messages";

export type Argument<Name extends keyof Calls> = Calls[Name][0];
export type Answer<Name extends keyof Calls> = Calls[Name][1];

/** A run goes in slices, so no sound call takes this long. */
const PATIENCE_MS = 20_000;

interface Request {
  message: ToWorker;
  settle: (reply: { Ok: unknown } | { Err: string }) => void;
}

/** The first is with the worker. */
const queue: Request[] = [];
let worker: Worker | undefined;
let watchdog: number | undefined;

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

function start(): Worker {
  const script = new Blob([embedded("worker")], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(script));
  started.onmessage = ({ data }: MessageEvent<FromWorker>) =>
    "death" in data ? replace(data.death) : finish(JSON.parse(data.reply));
  started.onerror = (event) => replace(event.message);
  started.postMessage({ wasm: embedded("wasm") } satisfies ToWorker);
  return started;
}

function replace(cause: string): void {
  worker?.terminate();
  worker = undefined;
  finish({ Err: `The engine stopped (${cause}), and starts afresh. Your text is kept.` });
}

function finish(reply: { Ok: unknown } | { Err: string }): void {
  clearTimeout(watchdog);
  const done = queue.shift();
  sendNext();
  done?.settle(reply);
}

function sendNext(): void {
  if (!queue[0]) return;
  worker ??= start();
  worker.postMessage(queue[0].message);
  watchdog = window.setTimeout(() => replace("it took too long"), PATIENCE_MS);
}

/** Fails with an Error whose message is ready to show. */
export function ask<Name extends keyof Calls>(
  call: Name,
  argument: Argument<Name>,
): Promise<Answer<Name>> {
  return new Promise((resolve, reject) => {
    queue.push({
      message: { call, argument: JSON.stringify(argument) },
      settle: (reply) =>
        "Ok" in reply ? resolve(reply.Ok as Answer<Name>) : reject(new Error(reply.Err)),
    });
    if (queue.length === 1) sendNext();
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
