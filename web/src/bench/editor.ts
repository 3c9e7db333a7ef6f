// CodeMirror, with the engine's remarks, breakpoints, and the line that runs next.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  GutterMarker,
  gutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import type { Remark } from "../../generated/calls";

export interface Marks {
  next: number | null;
  breakpoints: number[];
}

export interface Listener {
  onText: (text: string) => void;
  onLine: (line: number) => void;
  onBreakpoint: (line: number) => void;
  onRun: () => void;
}

const setMarks = StateEffect.define<Marks>();
const marks = StateField.define<Marks>({
  create: () => ({ next: null, breakpoints: [] }),
  update: (last, { effects }) => effects.find((it) => it.is(setMarks))?.value ?? last,
});
/** Marks a change that the reader did not type here. */
const fromOutside = Annotation.define<boolean>();

class Sign extends GutterMarker {
  constructor(readonly text: string) {
    super();
  }
  override eq(other: Sign): boolean {
    return other.text === this.text;
  }
  override toDOM(): Node {
    return document.createTextNode(this.text);
  }
}

function lineAt(text: Text, line: number): ReturnType<Text["line"]> {
  return text.line(Math.max(1, Math.min(line, text.lines)));
}

function signs({ state }: EditorView): RangeSet<GutterMarker> {
  const { next, breakpoints } = state.field(marks);
  const sign = (line: number): Sign =>
    new Sign((breakpoints.includes(line) ? "●" : "") + (line === next ? "▶" : ""));
  const lines = [...new Set([...breakpoints, next ?? 0])].filter(
    (line) => line >= 1 && line <= state.doc.lines,
  );
  return RangeSet.of(
    lines.map((line) => sign(line).range(state.doc.line(line).from)),
    true,
  );
}

const nextLine = EditorView.decorations.compute([marks, "doc"], (state) => {
  const { next } = state.field(marks);
  return Decoration.set(
    next === null ? [] : [Decoration.line({ class: "next" }).range(lineAt(state.doc, next).from)],
  );
});

export class Editor {
  private readonly view: EditorView;

  /** `listener` is asked for afresh at each event. */
  constructor(parent: HTMLElement, text: string, listener: () => Listener) {
    const domEventHandlers = {
      click: (view: EditorView, { from }: { from: number }): boolean => {
        listener().onBreakpoint(view.state.doc.lineAt(from).number);
        return true;
      },
    };
    const run = (): boolean => {
      listener().onRun();
      return true;
    };
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        marks,
        nextLine,
        gutter({ class: "signs", markers: signs, domEventHandlers }),
        lineNumbers({ domEventHandlers }),
        history(),
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The program", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
          if (transactions.some((it) => it.annotation(fromOutside))) return;
          if (docChanged) listener().onText(state.doc.toString());
          else if (selectionSet) listener().onLine(this.line());
        }),
      ],
    });
  }

  /** That of the cursor. */
  line(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** Undo brings the old text back. */
  setText(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: fromOutside.of(true),
    });
  }

  type(sign: string): void {
    this.view.dispatch(this.view.state.replaceSelection(sign));
    this.view.focus();
  }

  goTo(line: number): void {
    const { from, to } = lineAt(this.view.state.doc, line);
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "nearest", yMargin: 60 }),
    });
    this.view.focus();
  }

  mark(to: Marks): void {
    const hasMoved = to.next !== this.view.state.field(marks).next;
    this.view.dispatch({ effects: setMarks.of(to) });
    if (!hasMoved || to.next === null || this.view.hasFocus) return;
    // Only the editor scrolls, so that the buttons stay under the finger.
    const { top, bottom } = this.view.lineBlockAt(lineAt(this.view.state.doc, to.next).from);
    const box = this.view.scrollDOM;
    if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 2;
  }

  remark(remarks: Remark[]): void {
    const { state } = this.view;
    const diagnostics = remarks.map((remark) => {
      const line = lineAt(state.doc, remark.line);
      const offset = (characters: number): number =>
        line.from + [...line.text].slice(0, characters).join("").length;
      return {
        from: offset(remark.from),
        to: offset(remark.to),
        message: remark.message,
        severity: remark.is_error ? ("error" as const) : ("warning" as const),
      };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  destroy(): void {
    this.view.destroy();
  }
}
