// The lessons, each beside its programs.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { LessonSource, Verdict } from "../../generated/calls";
import { Workbench } from "../bench/workbench";
import { useCatalogue } from "../catalogue";
import { useAnswer, useLatest } from "../engine/answer";
import { ask, messageOf } from "../engine/ask";
import { isText, nameOf, pack, unpack } from "../link";
import { Missing, Open, Prose, Tabs, Title, Trouble } from "../parts";
import { type Route, address } from "../route";
import { isSolved, markSolved, useStorage } from "../storage";

export function LessonList(): JSX.Element {
  useStorage();
  const [trouble, setTrouble] = useState<string>();
  return (
    <>
      <Title above="Each with programs to run, and an exercise">Lessons</Title>
      <ol class="contents">
        {useCatalogue().lessons.map((title, index) => (
          <li>
            <a href={`#/lesson/${index + 1}`}>{title}</a>{" "}
            {isSolved(String(index + 1)) && <b class="Right">✓ solved</b>}
          </li>
        ))}
      </ol>
      <p class="buttons">
        <Open
          label="Open a teacher's lesson"
          id={null}
          onText={async (text) => location.assign(`#/lesson-file/${await pack(text)}`)}
          onTrouble={(error) => setTrouble(messageOf(error))}
        />
      </p>
      <Trouble of={{ value: true, trouble }} />
    </>
  );
}

interface Shown {
  source: LessonSource;
  /** What its work and its tick are stored under. */
  name: string;
  path: string;
  above: string;
  program: string | null;
}

function Lesson({ source, name, path, above, program }: Shown): JSX.Element {
  useStorage();
  const answer = useAnswer("lesson", source);
  const programs = answer.value?.programs ?? [];
  const chosen = programs.find((it) => it.name === program) ?? programs[0];
  const check = async (text: string): Promise<Verdict> => {
    const verdict = await ask("verdict", { lesson: source, text });
    if (verdict.is_solved) markSolved(name);
    return verdict;
  };
  return (
    <>
      <Title above={above + (isSolved(name) ? " · ✓ solved" : "")}>
        {answer.value?.title ?? "Lesson"}
      </Title>
      <Trouble of={answer} />
      {answer.value && (
        <div class="beside">
          <div>
            <p class="legend">
              Where the text gives a <code>tpk</code> command, the workbench on this page will run
              and check the programs.
            </p>
            <Prose html={answer.value.html} />
          </div>
          {chosen && (
            <div class="desk">
              <Tabs
                label="Programs"
                links={programs.map((it) => [
                  it.is_exercise ? `Exercise: ${it.name}` : it.name,
                  address(path, { program: it.name }),
                  it === chosen,
                ])}
              />
              <Workbench
                key={chosen.name}
                start={chosen.draft}
                name={chosen.name}
                storageKey={`lesson/${name}/${chosen.name}`}
                check={chosen.is_exercise ? check : undefined}
              />
            </div>
          )}
        </div>
      )}
    </>
  );
}

export function LessonView({ parts: [name = ""], query }: Route): JSX.Element {
  const count = useCatalogue().lessons.length;
  if (!/^[1-9]\d*$/.test(name) || Number(name) > count) return <Missing what="lesson" />;
  return (
    <Lesson
      source={{ Number: Number(name) }}
      name={name}
      path={`lesson/${name}`}
      above={`Lesson ${name} of ${count}`}
      program={query.get("program")}
    />
  );
}

export function LessonFileView({ parts: [packed = ""], query }: Route): JSX.Element {
  const text = useLatest(() => unpack(packed, isText), null);
  if (text.value === undefined)
    return (
      <>
        <Title>Lesson</Title>
        <Trouble of={text} />
      </>
    );
  return (
    <Lesson
      source={{ File: text.value }}
      name={nameOf(packed)}
      path={`lesson-file/${packed}`}
      above="A teacher's lesson"
      program={query.get("program")}
    />
  );
}
