// One formula through the compilers, and their methods a move at a time.

import type { JSX } from "preact";

import type { Method, Reading } from "../../generated/calls";
import { useCatalogue, useLanguages } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { Choice, Code, Field, Title, Trouble } from "../parts";
import { type Route, amend } from "../route";

function Moves({
  method,
  step,
  onStep,
}: {
  method: Method;
  step: number;
  onStep: (step: number) => void;
}): JSX.Element {
  const count = method.moves.length;
  const at = Math.max(0, Math.min(step, count - 1));
  const move = method.moves[at];
  if (!move) return <p>This translator refuses the formula.</p>;
  const [before, marked, after] = move.formula;
  return (
    <>
      <p>{method.rule}</p>
      <div class="stage" aria-live="polite">
        <p class="large">
          {before}
          <mark>{marked}</mark>
          {after}
        </p>
        <p>{move.action}</p>
        <ul class="state">
          {move.state.map((line) => (
            <li>{line}</li>
          ))}
        </ul>
      </div>
      <p class="buttons">
        <button aria-disabled={at === 0} onClick={() => onStep(Math.max(at - 1, 0))}>
          Previous move
        </button>
        <button
          class="chief"
          aria-disabled={at === count - 1}
          onClick={() => onStep(Math.min(at + 1, count - 1))}
        >
          Next move
        </button>
        <span class="Aside">
          Move {at + 1} of {count}. In all it looks at a symbol or a part {method.steps} times.
        </span>
      </p>
    </>
  );
}

function ReadingRow({ reading }: { reading: Reading }): JSX.Element {
  const language = useLanguages()(reading.id);
  return (
    <li>
      <div>
        <h3>{language?.name}</h3>
        <p class="Aside">{language?.year}</p>
      </div>
      <div>
        {reading.trouble ? (
          <p>{reading.trouble}</p>
        ) : (
          <p>
            <code>{reading.grouping}</code> gives <b class="figure">{reading.value}</b>
          </p>
        )}
        {reading.remarks.map((remark) => (
          <p class="Aside">{remark}</p>
        ))}
        {reading.orders.length > 0 && (
          <details>
            <summary>Its spelling, and its orders ({reading.orders.length})</summary>
            <Code>{reading.statement}</Code>
            <Code>{reading.orders.join("\n")}</Code>
          </details>
        )}
      </div>
    </li>
  );
}

export function FormulaView({ query }: Route): JSX.Element {
  const { formulas } = useCatalogue();
  const [usual = "", usualValues] = formulas[0] ?? [];
  const formula = query.get("formula") ?? usual;
  const values = query.get("values") ?? (query.has("formula") ? "" : (usualValues ?? ""));
  const [method, step] = ["method", "step"].map((name) => Math.trunc(Number(query.get(name))) || 0);
  const answer = useAnswer("formula", { formula, values });
  const methods = answer.value?.methods ?? [];
  const chosen = methods[method ?? 0];
  const change = (to: Record<string, string | number | undefined>): void =>
    amend("formula", { formula, values, method, ...to });
  return (
    <>
      <Title above="Watch the first compilers work">One formula</Title>
      <div class="fields">
        <Field
          label="Formula"
          value={formula}
          onChange={(typed) => change({ formula: typed || " " })}
        />
        <Field
          label="Its letters, in alphabetical order"
          value={values}
          onChange={(typed) => change({ values: typed })}
        />
        <Choice
          label="Or a sample"
          value={formula}
          options={formulas.map(([text]) => [text, text])}
          onChange={(text) =>
            change({ formula: text, values: formulas.find(([it]) => it === text)?.[1] })
          }
        />
      </div>
      <Trouble of={answer} />
      {answer.value && !answer.trouble && (
        <>
          <p class="lead">
            {answer.value.question}. {answer.value.answers}
          </p>
          <h2>How it was done</h2>
          <Choice
            label="Method"
            value={String(method)}
            options={methods.map((it, index) => [String(index), it.name])}
            onChange={(index) => change({ method: index })}
          />
          {chosen && (
            <Moves method={chosen} step={step ?? 0} onStep={(to) => change({ step: to })} />
          )}
          <h2>What each language made of it</h2>
          <ul class="entries">
            {answer.value.readings.map((reading) => (
              <ReadingRow reading={reading} />
            ))}
          </ul>
        </>
      )}
    </>
  );
}
