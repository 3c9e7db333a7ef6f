// Small pieces that several views use.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import type { Figure, Line } from "../generated/calls";
import { useCatalogue } from "./catalogue";
import type { Awaited } from "./engine/answer";
import { ask } from "./engine/ask";

const LARGEST_FILE = 400_000;

export function Title({ above, children }: { above?: string; children: string }): JSX.Element {
  useEffect(() => {
    document.title = `${children} · tpk`;
  }, [children]);
  return (
    <header class="title">
      {above && <p class="above">{above}</p>}
      <h1>{children}</h1>
    </header>
  );
}

/** HTML from the engine, which has escaped every text in it. */
export function Prose({ html, kind = "prose" }: { html: string; kind?: string }): JSX.Element {
  const marked = html
    .replace(/<(\/?)h3>/g, "<$1h2>")
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return (
    <div
      class={kind}
      tabIndex={kind === "exhibit" ? 0 : undefined}
      dangerouslySetInnerHTML={{ __html: marked }}
    />
  );
}

export function Code({ children }: { children: ComponentChildren }): JSX.Element {
  return <pre tabIndex={0}>{children}</pre>;
}

export function Text({ line }: { line: Line }): JSX.Element {
  return (
    <span class={line.role}>
      {line.spans.map((span) => (
        <span class={span.role}>{span.text}</span>
      ))}
    </span>
  );
}

export function Lines({ lines }: { lines: Line[] }): JSX.Element {
  return <Code>{lines.map((line) => [<Text line={line} />, "\n"])}</Code>;
}

/** What went wrong, or a sign that the first answer is on its way. */
export function Trouble({ of }: { of: Awaited<unknown> }): JSX.Element | null {
  if (of.trouble !== undefined)
    return (
      <p class="trouble" role="alert">
        {of.trouble}
      </p>
    );
  return of.value === undefined ? <progress aria-label="Working" /> : null;
}

export function Missing({ what }: { what: string }): JSX.Element {
  return (
    <>
      <Title>Nothing is here</Title>
      <p role="alert">
        This address names no {what}. <a href="#/">Go to the timeline.</a>
      </p>
    </>
  );
}

/** A result, with its wrong digits underlined. */
export function Result({ figure }: { figure: Figure }): JSX.Element {
  return (
    <span class="figure">
      {figure.input !== null && <span class="Aside">f({figure.input}) = </span>}
      {figure.right}
      {figure.wrong && <mark>{figure.wrong}</mark>}
      {figure.differs && <b class="Wrong"> !</b>}
    </span>
  );
}

export function Tabs({
  label,
  links,
}: {
  label: string;
  links: [string, string, boolean][];
}): JSX.Element {
  return (
    <nav class="tabs" aria-label={label}>
      {links.map(([text, href, isHere]) => (
        <a href={href} aria-current={isHere ? "page" : undefined}>
          {text}
        </a>
      ))}
    </nav>
  );
}

/** A line to type. What is typed stays while `value` catches up with it. */
export function Field(props: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): JSX.Element {
  const [typed, setTyped] = useState<string>();
  useEffect(
    () => setTyped((last) => (last === props.value ? undefined : last)),
    [props.value, typed],
  );
  return (
    <label class="field">
      {props.label}
      <input
        value={typed ?? props.value}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        onBlur={() => setTyped(undefined)}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          props.onChange(value);
        }}
      />
    </label>
  );
}

export function Choice(props: {
  label: string;
  value: string;
  options: [string, string][];
  onChange: (value: string) => void;
}): JSX.Element {
  const isKnown = props.options.some(([value]) => value === props.value);
  return (
    <label class="choice">
      {props.label}
      <select
        value={isKnown ? props.value : ""}
        onChange={(event) => props.onChange(event.currentTarget.value)}
      >
        {!isKnown && <option value="">your own</option>}
        {props.options.map(([value, text]) => (
          <option value={value}>{text}</option>
        ))}
      </select>
    </label>
  );
}

/** The eleven numbers of TPK. Empty `values` are the usual ones. */
export function InputsField({
  values,
  onChange,
}: {
  values: string;
  onChange: (values: string) => void;
}): JSX.Element {
  const { sets } = useCatalogue();
  const shown = values || (sets[0]?.values ?? "");
  return (
    <div class="fields">
      <Field label="Eleven numbers" value={shown} onChange={(typed) => onChange(typed || " ")} />
      <Choice
        label="Or a set"
        value={shown}
        options={sets.map((set) => [set.values, `${set.name}: ${set.summary}`])}
        onChange={onChange}
      />
    </div>
  );
}

/** A button that reads a file. `id` is its language, if it is a program. */
export function Open(props: {
  label: string;
  id: string | null;
  onText: (text: string) => Promise<void>;
  onTrouble: (error: unknown) => void;
}): JSX.Element {
  const read = async (file: File): Promise<void> => {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large for this page`);
    const bytes = Array.from(new Uint8Array(await file.arrayBuffer()));
    await props.onText(await ask("decode", { id: props.id, bytes }));
  };
  return (
    <label class="button">
      {props.label}
      <input
        class="unseen"
        type="file"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file)
            read(file)
              .catch(props.onTrouble)
              .finally(() => (currentTarget.value = ""));
        }}
      />
    </label>
  );
}
