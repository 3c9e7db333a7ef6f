// A program or a lesson within an address: a version, and then deflated JSON in base64url.

import type { Draft } from "../generated/calls";

const VERSION = "1";
const MOST_BYTES = 1_000_000;
const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";

export async function pack(content: Draft | string): Promise<string> {
  const stream = new Blob([JSON.stringify(content)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${VERSION}.${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function inflate(text: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (it) =>
    it.charCodeAt(0),
  );
  let size = 0;
  const bound = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("This link holds more than the page can take.");
      next.enqueue(chunk);
    },
  });
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(bound)
    .getReader();
  const decoder = new TextDecoder();
  let json = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    json += decoder.decode(part.value, { stream: true });
  }
  return JSON.parse(json);
}

/** What a link holds, if `isWanted` knows it. */
export async function unpack<T>(packed: string, isWanted: (it: unknown) => it is T): Promise<T> {
  const [version = "", text = ""] = packed.split(".");
  if (version !== VERSION) {
    throw new Error(
      /^\d+$/.test(version) ? "This link was made by a newer copy of this page." : DAMAGED,
    );
  }
  const content = await inflate(text).catch((error: unknown) => {
    throw error instanceof RangeError ? error : new Error(DAMAGED);
  });
  if (!isWanted(content)) throw new Error(DAMAGED);
  return content;
}

export function isText(it: unknown): it is string {
  return typeof it === "string";
}

export function isDraft(it: unknown): it is Draft {
  const draft = (it ?? {}) as Partial<Draft>;
  return [draft.id, draft.text, draft.input].every(isText) && typeof draft.is_medium === "boolean";
}

/** A short name for what a link holds. It ends with a checksum of all its content. */
export function nameOf(packed: string): string {
  return `${packed.length}-${packed.slice(-16)}`;
}
