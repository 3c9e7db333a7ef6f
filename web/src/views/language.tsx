// One language: its tale, and its page of the manual.

import type { JSX } from "preact";

import { useCatalogue } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { Code, Missing, Prose, Tabs, Title, Trouble } from "../parts";
import type { Route } from "../route";

export function LanguageView({ parts: [id = ""] }: Route): JSX.Element {
  const { languages } = useCatalogue();
  const tale = useAnswer("tale", id);
  const index = languages.findIndex((it) => it.id === id);
  const language = languages[index];
  if (!language) return <Missing what="language" />;
  const neighbours = [
    ["←", languages[index - 1]],
    ["→", languages[index + 1]],
  ] as const;
  return (
    <>
      <Title above={`${language.year} · ${language.authors} · ${language.place}`}>
        {language.name}
      </Title>
      <Trouble of={tale} />
      {tale.value && (
        <>
          <Prose html={tale.value.picture_html} kind="exhibit" />
          <Prose html={tale.value.story_html} />
          <div class="pair">
            <section>
              <h2>
                The program <code>{tale.value.program}</code>
              </h2>
              <Code>{tale.value.source}</Code>
            </section>
            <section>
              <h2>What it printed</h2>
              <Code>{tale.value.printed}</Code>
            </section>
          </div>
          <p class="buttons">
            <a class="button chief" href={`#/bench/${id}/${tale.value.program}`}>
              Run it, step by step
            </a>
            <a class="button" href={`#/manual/${id}`}>
              The whole notation
            </a>
          </p>
          <details>
            <summary>What in our model is inferred, and what is our choice</summary>
            <Prose html={tale.value.caveats_html} />
          </details>
        </>
      )}
      <Tabs
        label="Other languages"
        links={neighbours.flatMap(([arrow, it]) =>
          it ? [[`${arrow} ${it.name}, ${it.year}`, `#/language/${it.id}`, false]] : [],
        )}
      />
    </>
  );
}

export function ManualView({ parts: [id = ""] }: Route): JSX.Element {
  const language = useCatalogue().languages.find((it) => it.id === id);
  const tale = useAnswer("tale", id);
  if (!language) return <Missing what="language" />;
  return (
    <>
      <Title above="The manual">{language.name}</Title>
      <Trouble of={tale} />
      {tale.value && <Prose html={tale.value.manual_html} />}
    </>
  );
}
