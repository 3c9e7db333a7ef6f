// TPK's results side by side, and why one of them has its digits.

import type { JSX } from "preact";

import type { Row } from "../../generated/calls";
import { useLanguages } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { InputsField, Missing, Result, Text, Title, Trouble } from "../parts";
import { type Route, address, amend } from "../route";

function Chart({
  title,
  rows,
  measure,
}: {
  title: string;
  rows: Row[];
  measure: (row: Row) => [string, number];
}): JSX.Element {
  const language = useLanguages();
  const longest = Math.max(Number.MIN_VALUE, ...rows.map((row) => measure(row)[1]));
  return (
    <section>
      <h2>{title}</h2>
      <dl class="chart">
        {rows.map((row) => {
          const [text, size] = measure(row);
          return (
            <div>
              <dt>
                {language(row.id)?.name}
                {language(row.id)?.caveat && "†"}
              </dt>
              <dd>
                <span class="bar" style={{ width: `${(70 * size) / longest}%` }} />
                {text}
              </dd>
            </div>
          );
        })}
      </dl>
    </section>
  );
}

export function CompareView({ query }: Route): JSX.Element {
  const language = useLanguages();
  const values = query.get("values") ?? "";
  const answer = useAnswer("compare", values);
  const table = answer.value;
  return (
    <>
      <Title above="The same algorithm on every machine">Where the answers differ</Title>
      <InputsField values={values} onChange={(typed) => amend("compare", { values: typed })} />
      <Trouble of={answer} />
      {table && (
        <>
          {table.notes.map((note) => (
            <p class="note">{note}</p>
          ))}
          <p class="legend">
            Choose any result to see why it has its digits. <mark>Underlined</mark> digits are
            wrong. ! follows a result that has no right digit, or is beyond its language's
            tolerance. f(2) = 41 is the answer of a language that was given a whole number.
          </p>
          <div class="scroll">
            <table class="grid">
              <thead>
                <tr>
                  <th>language</th>
                  {table.inputs.map((input) => (
                    <th>f({input})</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                <tr class="exact">
                  <th scope="row">exact</th>
                  {table.exact.map((value) => (
                    <td class="figure">{value}</td>
                  ))}
                </tr>
                {table.rows.map(({ id, results }) => (
                  <tr>
                    <th scope="row">
                      {language(id)?.name}
                      {language(id)?.caveat && "†"}
                    </th>
                    {results.map((figure, index) => (
                      <td>
                        <a href={address(`explain/${id}/${index}`, { values })}>
                          <Result figure={figure} />
                        </a>
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <div class="pair even">
            <Chart
              title="Correct digits in the worst result"
              rows={table.rows}
              measure={(row) => row.digits}
            />
            <Chart
              title="Computing time; ~ marks an estimate"
              rows={table.rows}
              measure={(row) => row.computing}
            />
          </div>
          <ul class="Aside">
            {table.causes.map((cause) => (
              <li>{cause}</li>
            ))}
            {table.rows
              .map(({ id }) => language(id))
              .map(
                (it) =>
                  it?.caveat && (
                    <li>
                      † {it.name}: {it.caveat}.
                    </li>
                  ),
              )}
          </ul>
        </>
      )}
    </>
  );
}

export function ExplainView({ parts: [id = "", index = ""], query }: Route): JSX.Element {
  const language = useLanguages()(id);
  const values = query.get("values") ?? "";
  const answer = useAnswer("explain", { id, index: Number(index), values });
  if (!language || !/^\d+$/.test(index)) return <Missing what="result" />;
  return (
    <>
      <Title above="Why these digits?">{language.name}</Title>
      <Trouble of={answer} />
      {answer.value && (
        <>
          <p class="lead">
            <Text line={answer.value.finding} />
          </p>
          <div class="prose">
            {answer.value.findings.map((finding) => (
              <p>{finding}</p>
            ))}
          </div>
          <h2>The path of this number</h2>
          <div class="path">
            {answer.value.path.map((line) => (
              <p>
                <Text line={line} />
              </p>
            ))}
          </div>
          <p class="buttons">
            <a
              class="button"
              href={address(`word/${language.machine_id}`, { number: answer.value.input })}
            >
              See {answer.value.input} in this machine's word
            </a>
            <a class="button" href={address("compare", { values })}>
              All the results
            </a>
          </p>
        </>
      )}
    </>
  );
}
