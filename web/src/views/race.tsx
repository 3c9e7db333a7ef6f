// Every system that ran, each on its own clock.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import type { RaceState } from "../../generated/calls";
import { useLanguages } from "../catalogue";
import type { Awaited } from "../engine/answer";
import { ask, messageOf } from "../engine/ask";
import { InputsField, Title, Trouble } from "../parts";
import { type Route, amend } from "../route";

const FRAME_MS = 50;

export function RaceView({ query }: Route): JSX.Element {
  const language = useLanguages();
  const values = query.get("values") ?? "";
  const withPrinters = query.get("printers") !== "no";
  const [race, setRace] = useState<Awaited<RaceState>>({});
  const [isGoing, setGoing] = useState(false);
  const show = (asked: Promise<RaceState>): Promise<void> =>
    asked.then(
      (value) => setRace({ value }),
      (error: unknown) => setRace({ trouble: messageOf(error) }),
    );
  const restart = (): void => {
    setGoing(false);
    void show(ask("start_race", { values, with_printers: withPrinters }));
  };
  useEffect(restart, [values, withPrinters]);
  useEffect(() => {
    if (!isGoing || race.value?.is_over !== false) return;
    const timer = setTimeout(
      () =>
        void show(
          ask("race", { milliseconds: Math.round(performance.now() - shownAt), change: 0 }),
        ),
      FRAME_MS,
    );
    const shownAt = performance.now();
    return () => clearTimeout(timer);
  }, [isGoing, race]);
  const change = (by: number) => (): void =>
    void show(ask("race", { milliseconds: 0, change: by }));
  const go = (typed: string, printers: boolean): void =>
    amend("race", { values: typed, printers: printers ? undefined : "no" });
  return (
    <>
      <Title above="Each system that ran, at its own speed">The race</Title>
      <InputsField values={values} onChange={(typed) => go(typed, withPrinters)} />
      <Trouble of={race} />
      <p class="buttons">
        <button class="chief" onClick={() => setGoing(!isGoing)}>
          {isGoing && !race.value?.is_over ? "Pause" : "Start"}
        </button>
        <button onClick={restart}>From the beginning</button>
        <button onClick={change(-1)}>Slower</button>
        <button onClick={change(1)}>Faster</button>
        <label class="check">
          <input
            type="checkbox"
            checked={withPrinters}
            onChange={() => go(values, !withPrinters)}
          />{" "}
          Count input and output
        </label>
      </p>
      {race.value && (
        <p>
          <b class="figure">{race.value.seconds.toFixed(3)} s</b>{" "}
          <span class="Aside">at {race.value.speed}; ~ marks an estimate</span>
        </p>
      )}
      <ul class="lanes">
        {race.value?.lanes.map(({ id, progress, standing, page }) => (
          <li>
            <h2>
              {language(id)?.name} <small>{language(id)?.machine}</small>
            </h2>
            <progress value={progress} max={1} aria-label={language(id)?.name} />
            <p class={standing.role}>{standing.text}</p>
            <pre>{page}</pre>
          </li>
        ))}
      </ul>
    </>
  );
}
