// The frame round every view, and the choice of view.

import { type JSX, render } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { CatalogueContext } from "./catalogue";
import { ask, messageOf } from "./engine/ask";
import { Missing, Tabs } from "./parts";
import { type Route, useRoute } from "./route";
import { hasUnsaved, useStorage } from "./storage";
import { BenchView, SharedView, WorkList } from "./views/bench";
import { CompareView, ExplainView } from "./views/compare";
import { FormulaView } from "./views/formula";
import { AboutView, HomeView } from "./views/home";
import { IdeasView } from "./views/ideas";
import { LanguageView, ManualView } from "./views/language";
import { LessonFileView, LessonList, LessonView } from "./views/lessons";
import { RaceView } from "./views/race";
import { WordView } from "./views/word";

/** Each view, with the first view of its section. */
const VIEWS = new Map<string, [(props: Route) => JSX.Element, string]>([
  ["", [HomeView, ""]],
  ["about", [AboutView, ""]],
  ["language", [LanguageView, ""]],
  ["manual", [ManualView, ""]],
  ["ideas", [IdeasView, "ideas"]],
  ["formula", [FormulaView, "formula"]],
  ["compare", [CompareView, "compare"]],
  ["explain", [ExplainView, "compare"]],
  ["race", [RaceView, "race"]],
  ["word", [WordView, "word"]],
  ["work", [WorkList, "work"]],
  ["bench", [BenchView, "work"]],
  ["shared", [SharedView, "work"]],
  ["lessons", [LessonList, "lessons"]],
  ["lesson", [LessonView, "lessons"]],
  ["lesson-file", [LessonFileView, "lessons"]],
]);

const SECTIONS: [string, string][] = [
  ["", "Timeline"],
  ["ideas", "Ideas"],
  ["formula", "Formula"],
  ["compare", "Compare"],
  ["race", "Race"],
  ["word", "Words"],
  ["work", "Workbench"],
  ["lessons", "Lessons"],
];

function Page(): JSX.Element {
  useStorage();
  const { parts, query } = useRoute();
  const [View, section] = VIEWS.get(parts[0] ?? "") ?? [];
  const path = parts.join("/");
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);
  return (
    <>
      <header class="top">
        <a class="name" href="#/">
          tpk
        </a>
        <Tabs
          label="Sections"
          links={SECTIONS.map(([id, text]) => [text, `#/${id}`, id === section])}
        />
      </header>
      <main ref={main} tabIndex={-1} class={parts[0]}>
        {hasUnsaved() && (
          <p class="trouble" role="alert">
            This browser's storage is refused or full, so your work lasts only until the page is
            closed. Download it to keep it.
          </p>
        )}
        {View ? <View key={path} parts={parts.slice(1)} query={query} /> : <Missing what="view" />}
      </main>
      <footer>
        After D. E. Knuth and L. Trabb Pardo, “The Early Development of Programming Languages”.
        Everything here runs in your browser, and nothing is sent.
      </footer>
    </>
  );
}

const waiting = document.getElementById("waiting");
ask("catalogue", null).then(
  (catalogue) => {
    waiting?.remove();
    const page = (
      <CatalogueContext.Provider value={catalogue}>
        <Page />
      </CatalogueContext.Provider>
    );
    render(page, document.getElementById("page") ?? document.body);
  },
  (error: unknown) =>
    waiting?.replaceChildren(`This browser cannot run the page. ${messageOf(error)}`),
);
