// A number in a machine's word, whose digits can be turned.

import type { JSX } from "preact";

import type { Word } from "../../generated/calls";
import { useCatalogue } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { Choice, Field, Title, Trouble } from "../parts";
import { type Route, address, amend } from "../route";

function Drawn({
  word,
  number,
  onRaw,
}: {
  word: Word;
  number: string;
  onRaw: (raw: string) => void;
}): JSX.Element {
  return (
    <section>
      <h2>
        As {word.form}: <code>{word.written}</code>
      </h2>
      <div class="fields-of-word">
        {word.fields.map(({ name, meaning, digits }) => (
          <div role="group" aria-label={name}>
            <p class="above">{name}</p>
            <div class="digits">
              {digits.map(([digit, next], at) =>
                next === null ? (
                  <span>{digit}</span>
                ) : (
                  <button
                    aria-label={`${digit}, digit ${at + 1} of the ${name}`}
                    onClick={() => onRaw(next)}
                  >
                    {digit}
                  </button>
                ),
              )}
            </div>
            <p class="Aside">{meaning}</p>
          </div>
        ))}
      </div>
      <p aria-live="polite">
        {word.value === null ? (
          "This is no number."
        ) : (
          <>
            Its value is <b class="figure long">{word.value}</b>.{" "}
            {word.error === null ? "That is exact." : `It differs from ${number} by ${word.error}.`}
          </>
        )}
      </p>
    </section>
  );
}

export function WordView({ parts, query }: Route): JSX.Element {
  const { machines, languages } = useCatalogue();
  const machine = parts[0] || (languages.findLast((it) => it.is_landmark)?.machine_id ?? "");
  const [number, raw] = [query.get("number") ?? "0.1", query.get("raw") ?? ""];
  const answer = useAnswer("word", { machine, number, raw });
  const path = ["word", ...parts].join("/");
  return (
    <>
      <Title above="A number, as a machine holds it">
        {machines.find((it) => it.id === machine)?.title ?? "Words"}
      </Title>
      <div class="fields">
        <Field
          label="Number"
          value={number}
          onChange={(typed) => amend(path, { number: typed || " " })}
        />
        <Choice
          label="Machine"
          value={machine}
          options={machines.map((it) => [it.id, it.title])}
          onChange={(id) => location.assign(address(`word/${id}`, { number }))}
        />
      </div>
      <p class="legend">
        Choose a bit to flip it, or a digit to turn it to the next.{" "}
        {raw && <a href={address(path, { number })}>Put {number} back.</a>}
      </p>
      <Trouble of={answer} />
      {!answer.trouble &&
        answer.value?.map((word) => (
          <Drawn
            key={word.form}
            word={word}
            number={number}
            onRaw={(to) => amend(path, { number, raw: to })}
          />
        ))}
    </>
  );
}
