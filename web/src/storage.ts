// The reader's own work, kept in the browser and shared among its tabs.

import { useEffect, useState } from "preact/hooks";

import type { Draft } from "../generated/calls";
import { isDraft, isText } from "./link";

/** The number is the version of what is stored. */
const PREFIX = "tpk:1:";
const CHANGE = "tpk-stored";

export interface Work {
  title: string;
  /** Where it opens. */
  address: string;
  draft: Draft;
}

/** What the browser would not take. It lasts until the page is closed. */
const unsaved = new Map<string, string | null>();

function read(key: string): unknown {
  try {
    return JSON.parse(
      (unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(PREFIX + key)) ?? "null",
    );
  } catch {
    return null;
  }
}

function write(key: string, value: unknown): void {
  const text = value === undefined ? null : JSON.stringify(value);
  try {
    if (text === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, text);
  }
  dispatchEvent(new Event(CHANGE));
}

function keys(): string[] {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return [...own.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()];
  } catch {
    return [...unsaved.keys()];
  }
}

/** Draws a component again whenever this tab or another stores something. */
export function useStorage(): void {
  const [, setCount] = useState(0);
  useEffect(() => {
    const redraw = (): void => setCount((count) => count + 1);
    [CHANGE, "storage"].forEach((name) => addEventListener(name, redraw));
    return () => [CHANGE, "storage"].forEach((name) => removeEventListener(name, redraw));
  }, []);
}

export function hasUnsaved(): boolean {
  return unsaved.size > 0;
}

export function workAt(key: string): Work | undefined {
  const work = (read(`work:${key}`) ?? {}) as Partial<Work>;
  const isSound =
    isText(work.title) &&
    isText(work.address) &&
    work.address.startsWith("#") &&
    isDraft(work.draft);
  return isSound ? (work as Work) : undefined;
}

export function keepWork(key: string, work: Work | undefined): void {
  write(`work:${key}`, work);
}

/** Each with its key. */
export function allWork(): [string, Work][] {
  const own = new Set(
    keys()
      .filter((key) => key.startsWith("work:"))
      .map((key) => key.slice("work:".length)),
  );
  return [...own].sort().flatMap((key) => {
    const work = workAt(key);
    return work ? [[key, work] as [string, Work]] : [];
  });
}

export function isSolved(lesson: string): boolean {
  return read(`solved:${lesson}`) === true;
}

export function markSolved(lesson: string): void {
  write(`solved:${lesson}`, true);
}
