// The ways into the workbench: a list, a shipped program, and a link.

import type { JSX } from "preact";

import type { Draft, Entry } from "../../generated/calls";
import { Workbench } from "../bench/workbench";
import { useCatalogue, useLanguages } from "../catalogue";
import { useLatest } from "../engine/answer";
import { ask } from "../engine/ask";
import { isDraft, nameOf, unpack } from "../link";
import { Choice, Missing, Title, Trouble } from "../parts";
import type { Route } from "../route";
import { allWork, keepWork, useStorage } from "../storage";

/** Stands in an address for a program that starts empty. */
const BLANK = "new";

function firstProgram(language?: Entry): string {
  return `#/bench/${language?.id}/${language?.programs[0]?.id}`;
}

export function WorkList(): JSX.Element {
  useStorage();
  const { languages } = useCatalogue();
  const work = allWork();
  return (
    <>
      <Title above="Write, run, step and rewind">The workbench</Title>
      <ul class="shelf">
        {languages.map((it) => (
          <li>
            <a href={firstProgram(it)}>
              {it.name} <span class="Aside">{it.year}</span>
            </a>
          </li>
        ))}
      </ul>
      <h2>Your work</h2>
      <p class="legend">Whatever you change is kept in this browser, and is listed here.</p>
      <ul class="kept">
        {work.map(([key, { title, address }]) => (
          <li>
            <a href={address}>{title}</a>
            <button
              aria-label={`Forget ${title}`}
              onClick={() =>
                confirm(`Forget your changes to ${title}?`) && keepWork(key, undefined)
              }
            >
              Forget
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function Chooser({ language, name }: { language: Entry; name: string }): JSX.Element {
  const { languages } = useCatalogue();
  const programs = language.programs.map((it): [string, string] => [
    it.id,
    `${it.id}: ${it.title}`,
  ]);
  return (
    <div class="fields">
      <Choice
        label="Language"
        value={language.id}
        options={languages.map((it) => [it.id, `${it.year} ${it.name}`])}
        onChange={(id) => location.assign(firstProgram(languages.find((it) => it.id === id)))}
      />
      <Choice
        label="Program"
        value={name}
        options={[...programs, [BLANK, "a new one"]]}
        onChange={(to) => location.assign(`#/bench/${language.id}/${to}`)}
      />
    </div>
  );
}

export function BenchView({ parts: [id = "", name = BLANK], query }: Route): JSX.Element {
  const language = useLanguages()(id);
  const blank: Draft = { id, text: "", input: "", is_medium: false };
  const start = useLatest(
    async () => (name === BLANK ? blank : ask("program", { id, name })),
    null,
  );
  if (!language) return <Missing what="language" />;
  return (
    <>
      <Title above={`The workbench · ${language.machine}`}>{language.name}</Title>
      <Chooser language={language} name={name} />
      <Trouble of={start} />
      {start.value && (
        <Workbench
          start={start.value}
          name={`${name}.${language.extension}`}
          storageKey={`${id}/${name}`}
          line={Math.trunc(Number(query.get("line"))) || undefined}
        />
      )}
    </>
  );
}

export function SharedView({ parts: [packed = ""] }: Route): JSX.Element {
  const start = useLatest(() => unpack(packed, isDraft), null);
  const language = useLanguages()(start.value?.id ?? "");
  if (start.value && !language) return <Missing what="language" />;
  return (
    <>
      <Title above="A program from a link or a file">{language?.name ?? "The workbench"}</Title>
      {language && <Chooser language={language} name="" />}
      <Trouble of={start} />
      {start.value && (
        <Workbench
          start={start.value}
          name={`shared.${language?.extension}`}
          storageKey={`shared/${nameOf(packed)}`}
        />
      )}
    </>
  );
}
