// The timeline, and the page on the paper.

import type { JSX } from "preact";

import type { Entry, Table } from "../../generated/calls";
import { useCatalogue } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { Prose, Result, Title } from "../parts";

function Row({ language, table }: { language: Entry; table?: Table }): JSX.Element {
  const figure = table?.rows.find((row) => row.id === language.id)?.results[table.telling];
  return (
    <li class={language.is_landmark ? "landmark" : ""}>
      <div>
        <h3>
          <a href={`#/language/${language.id}`}>{language.name}</a>
        </h3>
        <p class="first">{language.first}</p>
        <p class="Aside">
          {language.authors} · {language.machine} · {language.fate}
        </p>
      </div>
      {figure && (
        <a class="result" href={`#/explain/${language.id}/${table.telling}`}>
          <Result figure={figure} />
          {language.caveat && "†"}
        </a>
      )}
    </li>
  );
}

export function HomeView(): JSX.Element {
  const { opening, languages } = useCatalogue();
  const table = useAnswer("compare", "").value;
  const years = [...new Set(languages.map((language) => language.year))];
  return (
    <>
      <Title above={`${years[0]} to ${years.at(-1)}`}>The first programming languages</Title>
      <p class="lead">
        {opening.map((line) => (
          <span class="sentence">{line} </span>
        ))}
        <a href="#/about">About the algorithm and the paper</a>
      </p>
      <p class="legend">
        Under each name is what that language did first.{" "}
        {table && (
          <>
            Beside it is its answer for f({table.inputs[table.telling]}), which is{" "}
            <span class="figure">{table.exact[table.telling]}</span>. <mark>Underlined</mark> digits
            are wrong, and † marks a figure that rests on a choice of ours. Choose an answer to see
            why it has its digits.
          </>
        )}
      </p>
      {years.map((year) => (
        <section class="year">
          <h2>{year}</h2>
          <ul>
            {languages
              .filter((it) => it.year === year)
              .map((it) => (
                <Row language={it} table={table} />
              ))}
          </ul>
        </section>
      ))}
    </>
  );
}

export function AboutView(): JSX.Element {
  const catalogue = useCatalogue();
  return (
    <>
      <Title above="The algorithm and the paper">TPK</Title>
      <Prose html={catalogue.about_html + catalogue.notes_html} />
    </>
  );
}
