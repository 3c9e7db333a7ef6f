// One program in the engine's debugger. Nothing runs until the reader asks.

import type { Command, Draft, State } from "../../generated/calls";
import { ask, messageOf } from "../engine/ask";

export interface Progress {
  state?: State;
  /** What was assumed of the input. */
  notes: string[];
  trouble?: string;
}

/** About how long one piece of a run should keep the worker. */
const PIECE_MS = 40;

export class Run {
  private draft?: Draft;
  private answers = "";
  private hasEnded = false;
  private breakpoints: number[] = [];
  private progress: Progress = { notes: [] };
  private slices = 8;
  private shownAt = 0;
  private timer?: number;
  private isClosed = false;
  /** Each piece of work waits for the one before. */
  private turn: Promise<void> = Promise.resolve();

  constructor(private readonly show: (progress: Progress) => void) {}

  /** Starts afresh, unless this is the draft that it has. */
  open(draft: Draft): void {
    if (JSON.stringify(draft) === JSON.stringify(this.draft)) return;
    [this.draft, this.answers, this.hasEnded] = [draft, "", false];
    this.next(() => this.load());
  }

  close(): void {
    this.isClosed = true;
  }

  obey(command: Command): void {
    this.next(async () => {
      const forgetsAnswers = command === "Restart" && (this.answers !== "" || this.hasEnded);
      if (forgetsAnswers) [this.answers, this.hasEnded] = ["", false];
      if (forgetsAnswers || !this.progress.state) await this.load();
      this.progress.state = await ask("command", command);
    });
  }

  setBreakpoints(lines: number[]): void {
    this.breakpoints = lines;
    this.obey({ Breakpoints: lines });
  }

  /** Gives a waiting program a line, or with `null` the end of its input. A run is always the same, so it is run again with that. */
  answer(line: string | null): void {
    if (line === null) this.hasEnded = true;
    else this.answers += `${line}\n`;
    this.next(() => this.load());
    this.obey("Run");
  }

  private async load(): Promise<void> {
    if (!this.draft) return;
    this.progress = await ask("load", {
      draft: this.draft,
      answers: this.answers,
      has_ended: this.hasEnded,
    });
    if (this.breakpoints.length > 0) await ask("command", { Breakpoints: this.breakpoints });
  }

  private async advance(): Promise<void> {
    if (!this.progress.state?.is_running) return;
    const start = performance.now();
    const milliseconds = Math.round(start - this.shownAt);
    this.progress.state = await ask("command", { Advance: { milliseconds, slices: this.slices } });
    const isQuick = performance.now() - start < PIECE_MS && !this.progress.state.is_playing;
    this.slices = isQuick ? Math.min(this.slices * 2, 4096) : Math.max(this.slices >> 1, 8);
  }

  private next(work: () => Promise<void>): void {
    this.turn = this.turn.then(async () => {
      if (this.isClosed) return;
      clearTimeout(this.timer);
      const start = performance.now();
      await work().catch(
        (error: unknown) => (this.progress = { notes: [], trouble: messageOf(error) }),
      );
      this.shownAt = start;
      this.show({ ...this.progress });
      const { state } = this.progress;
      if (state?.is_running)
        this.timer = window.setTimeout(
          () => this.next(() => this.advance()),
          state.is_playing ? PIECE_MS : 0,
        );
    });
  }
}
