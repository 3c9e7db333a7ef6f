// A program to edit, run and step, with its work kept.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Command, Draft, Remark, State, Verdict } from "../../generated/calls";
import { useLanguages } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { messageOf } from "../engine/ask";
import { Choice, Text } from "../parts";
import { keepWork, useStorage, workAt } from "../storage";
import { Editor, type Listener } from "./editor";
import { Files } from "./files";
import { Machine, Printed } from "./panes";
import { type Progress, Run } from "./run";

const TYPING_MS = 250;
const MOST_REMARKS = 5;

/** Pairs of buttons: what they move, and then each one's name, sign and command. */
const PAIRS: [string, [string, string, Command][]][] = [
  [
    "Statement",
    [
      ["Previous statement", "‹", "StatementBack"],
      ["Next statement", "›", "Statement"],
    ],
  ],
  [
    "Order",
    [
      ["Previous order", "‹", "StepBack"],
      ["Next order", "›", "Step"],
    ],
  ],
  [
    "Speed",
    [
      ["Slower", "−", "Slower"],
      ["Faster", "+", "Faster"],
    ],
  ],
];

interface Props {
  /** What it opens with, unless the reader has changed that. */
  start: Draft;
  name: string;
  storageKey: string;
  line?: number;
  check?: (text: string) => Promise<Verdict>;
}

function Remarks({
  remarks,
  onLine,
}: {
  remarks: Remark[];
  onLine: (line: number) => void;
}): JSX.Element {
  return (
    <ul class="remarks">
      {remarks.slice(0, MOST_REMARKS).map(({ line, is_error, message, hint }) => (
        <li class={is_error ? "trouble" : "note"}>
          <button onClick={() => onLine(line)}>
            {is_error ? "Mistake" : "Note"} on line {line}
          </button>{" "}
          {message}
          {hint && <span class="Aside"> ({hint})</span>}
        </li>
      ))}
    </ul>
  );
}

function StatusLine({ state }: { state: State }): JSX.Element {
  return (
    <div class="status">
      <p>
        <b class="badge" role="status">
          {state.status}
        </b>{" "}
        <span class="Aside">{state.counters}</span>
      </p>
      <p>
        <Text line={state.detail} />
      </p>
    </div>
  );
}

export function Workbench({ start, name, storageKey, line, check }: Props): JSX.Element {
  useStorage();
  const language = useLanguages()(start.id);
  const work = workAt(storageKey);
  const draft = work?.draft ?? start;
  const [progress, setProgress] = useState<Progress>({ notes: [] });
  const [breakpoints, setBreakpoints] = useState<number[]>([]);
  const [verdict, setVerdict] = useState<Verdict>();
  const [run] = useState(() => new Run(setProgress));
  const remarks = useAnswer("check", draft);
  const { state } = progress;

  // Storage may be newer than this drawing.
  const latest = (): Draft => workAt(storageKey)?.draft ?? start;
  const change = (part: Partial<Draft>): void =>
    keepWork(storageKey, {
      title: `${language?.name}: ${name}`,
      address: location.hash,
      draft: { ...latest(), ...part },
    });
  const obey = (command: Command): void => {
    run.open(latest());
    run.obey(command);
  };
  const go = (command: Command): void => {
    if (state?.has_stopped) obey("Restart");
    obey(command);
  };
  const runAgain = (): void => go("Run");
  const toggle = (at: number): void => {
    const lines = breakpoints.includes(at)
      ? breakpoints.filter((it) => it !== at)
      : [...breakpoints, at];
    setBreakpoints(lines);
    run.setBreakpoints(lines);
  };
  const events: Listener = {
    onText: (text) => change({ text }),
    onLine: (at) => state && run.obey({ Show: at }),
    onBreakpoint: toggle,
    onRun: runAgain,
  };
  const listener = useRef(events);
  listener.current = events;

  const frame = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor | undefined>(undefined);
  const goTo = (at: number): void => editor.current?.goTo(at);
  useLayoutEffect(() => {
    if (frame.current)
      editor.current = new Editor(frame.current, draft.text, () => listener.current);
    run.open(draft);
    if (line && line > 0 && line <= draft.text.split("\n").length) {
      goTo(line);
      toggle(line);
    }
    return () => {
      run.close();
      editor.current?.destroy();
    };
  }, []);
  useLayoutEffect(() => {
    editor.current?.setText(latest().text);
    setVerdict(undefined);
    const timer = setTimeout(() => run.open(latest()), TYPING_MS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(draft)]);
  useEffect(() => editor.current?.remark(remarks.value ?? []), [remarks.value]);
  useEffect(
    () => editor.current?.mark({ next: state?.line ?? null, breakpoints }),
    [state?.line, breakpoints],
  );

  const said = draft.text.trim() === "" ? [] : [...(remarks.value ?? []), ...(state?.notes ?? [])];
  const trouble =
    remarks.trouble ?? (remarks.value?.some((it) => it.is_error) ? undefined : progress.trouble);
  const judge = (): void =>
    void check?.(latest().text).then(setVerdict, (error: unknown) =>
      setVerdict({ is_solved: false, message: messageOf(error) }),
    );
  return (
    <div class="workbench">
      <div class="controls">
        <div class="buttons">
          {check && (
            <button class="chief" onClick={judge}>
              Check my solution
            </button>
          )}
          <button class="chief" onClick={state?.is_running ? () => obey("Pause") : runAgain}>
            {state?.is_running ? "Stop" : "Run"}
          </button>
          <button title="Run at the machine's own speed" onClick={() => go("Play")}>
            Play
          </button>
          <button onClick={() => obey("Restart")}>Restart</button>
          <button onClick={() => editor.current && toggle(editor.current.line())}>
            Breakpoint
          </button>
          {PAIRS.map(([title, buttons]) => (
            <span class="stepper">
              {title}
              {buttons.map(([label, sign, command]) => (
                <button aria-label={label} title={label} onClick={() => obey(command)}>
                  {sign}
                </button>
              ))}
            </span>
          ))}
        </div>
        {verdict && (
          <p class={verdict.is_solved ? "solved" : "trouble"} role="alert">
            {verdict.is_solved && "✓ "}
            {verdict.message}
          </p>
        )}
        {trouble && (
          <p class="trouble" role="alert">
            {trouble}
          </p>
        )}
        {state && <StatusLine state={state} />}
      </div>
      <div class="source">
        <div ref={frame} class="editor" />
        <div class="buttons signs" role="group" aria-label="Signs to type">
          {language?.signs.map((sign) => (
            <button onClick={() => editor.current?.type(sign)}>{sign}</button>
          ))}
        </div>
        <Remarks remarks={said} onLine={goTo} />
        <div class="fields">
          <label class="field">
            Input
            <textarea
              rows={draft.is_medium ? 4 : 2}
              spellcheck={false}
              value={draft.input}
              onInput={(event) => change({ input: event.currentTarget.value })}
            />
          </label>
          <Choice
            label="Read as"
            value={String(draft.is_medium)}
            options={[
              ["false", "numbers"],
              ["true", "cards or tape"],
            ]}
            onChange={(to) => change({ is_medium: to === "true" })}
          />
        </div>
        {progress.notes.map((note) => (
          <p class="note">{note}</p>
        ))}
      </div>
      {state && (
        <div class="panes">
          <Printed state={state} onAnswer={(typed) => run.answer(typed)} />
          <Machine state={state} onLine={goTo} />
        </div>
      )}
      <div class="ways">
        <Files
          draft={draft}
          name={name}
          onRestore={work && (() => keepWork(storageKey, undefined))}
        />
      </div>
    </div>
  );
}
