// One idea down the years.

import type { JSX } from "preact";

import { useCatalogue, useLanguages } from "../catalogue";
import { useAnswer } from "../engine/answer";
import { Code, Tabs, Title, Trouble } from "../parts";
import { type Route, address } from "../route";

export function IdeasView({ parts }: Route): JSX.Element {
  const { ideas } = useCatalogue();
  const language = useLanguages();
  const id = parts[0] || (ideas[0]?.id ?? "");
  const idea = useAnswer("idea", id);
  return (
    <>
      <Title above="One idea down the years">
        {ideas.find((it) => it.id === id)?.title ?? "Ideas"}
      </Title>
      <Tabs label="Ideas" links={ideas.map((it) => [it.title, `#/ideas/${it.id}`, it.id === id])} />
      <Trouble of={idea} />
      {idea.value && (
        <p class="lead">
          {idea.value.introduction} <b>{idea.value.priority}</b>
        </p>
      )}
      <ul class="entries">
        {idea.value?.uses.map(({ id, standing, how, excerpt }) => (
          <li>
            <div>
              <h2>
                <a href={`#/language/${id}`}>{language(id)?.name}</a>
              </h2>
              <p class="Aside">
                {language(id)?.year} · <span class={`standing ${standing}`}>{standing}</span>
              </p>
            </div>
            <div>
              <p>
                {how}{" "}
                {excerpt && (
                  <a href={address(`bench/${id}/${excerpt.program}`, { line: excerpt.line })}>
                    See it at work
                  </a>
                )}
              </p>
              {excerpt && <Code>{excerpt.text}</Code>}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
