// The WebAssembly engine beside the native one.

import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";

import { expect, test } from "@playwright/test";

import type { Calls } from "../generated/calls";
import { Engine, initSync } from "../generated/tpk_web.js";

const TPK = process.env.TPK ?? "../target/debug/tpk";

initSync({ module: readFileSync("generated/tpk_web_bg.wasm") });
const engine = new Engine();

function ask<Name extends keyof Calls>(call: Name, argument: Calls[Name][0]): Calls[Name][1] {
  const reply = JSON.parse(engine.ask(call, JSON.stringify(argument)));
  if ("Err" in reply) throw new Error(`${call} ${JSON.stringify(argument)}: ${reply.Err}`);
  return reply.Ok;
}

test("every shipped program prints what the native build prints", () => {
  const { languages } = ask("catalogue", null);
  expect(languages).toHaveLength(31);
  for (const { id, programs } of languages) {
    for (const { id: name } of programs) {
      ask("load", { draft: ask("program", { id, name }), answers: "", has_ended: true });
      let state = ask("command", "Run");
      while (state.is_running)
        state = ask("command", { Advance: { milliseconds: 0, slices: 4000 } });
      const native = JSON.parse(
        execFileSync(TPK, ["run", id, name, "--format", "json"], {
          input: "",
          encoding: "utf8",
          stdio: "pipe",
        }),
      );
      expect([state.status, state.page], `${id} ${name}`).toEqual(["HALTED", native.printed]);
      expect(state.counters, `${id} ${name}`).toContain(`step ${native.steps} `);
    }
    expect(ask("tale", id).story_html).toContain("In its time");
  }
});

test("in every machine a chosen digit changes, and no other of its field", () => {
  for (const { id: machine } of ask("catalogue", null).machines) {
    const words = ["0.25", "5"].flatMap(
      (number) =>
        JSON.parse(engine.ask("word", JSON.stringify({ machine, number, raw: "" }))).Ok ?? [],
    );
    const word: Calls["word"][1][0] = words[0];
    const index = word.fields.findIndex((field) => field.digits.some(([, next]) => next));
    const before = word.fields[index]?.digits ?? [];
    const at = before.findIndex(([, next]) => next);
    expect(at, machine).toBeGreaterThanOrEqual(0);
    const changed = ask("word", { machine, number: "5", raw: before[at]?.[1] ?? "" }).find(
      (it) => it.form === word.form,
    );
    const differs = changed?.fields[index]?.digits.map(
      ([digit], place) => digit !== before[place]?.[0],
    );
    expect(differs, machine).toEqual(before.map((_, place) => place === at));
  }
});

test("the page is one file under 6 MB", () => {
  expect(statSync("dist/tpk.html").size).toBeLessThan(6e6);
});
