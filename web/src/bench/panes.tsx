// What the workbench shows of a run.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

import type { Line, Order, Quantity, State } from "../../generated/calls";
import { Lines } from "../parts";

export function Printed({
  state,
  onAnswer,
}: {
  state: State;
  onAnswer: (line: string | null) => void;
}): JSX.Element {
  const page = useRef<HTMLPreElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState("");
  useEffect(() => page.current?.scrollTo(0, page.current.scrollHeight), [state.page]);
  useEffect(() => field.current?.focus({ preventScroll: true }), [state.is_waiting]);
  const send = (): void => {
    onAnswer(line);
    setLine("");
  };
  return (
    <section class="pane printed">
      <h2>Printed page</h2>
      <pre ref={page} tabIndex={0}>
        {state.page}
      </pre>
      {state.is_waiting && (
        <div class="buttons">
          <input
            ref={field}
            aria-label="A line for the program"
            value={line}
            onInput={(event) => setLine(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && send()}
          />
          <button onClick={send}>Send</button>
          <button onClick={() => onAnswer(null)}>End the input</button>
        </div>
      )}
    </section>
  );
}

function Orders({
  orders,
  onLine,
}: {
  orders: Order[];
  onLine: (line: number) => void;
}): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row =
      box.current?.querySelector<HTMLElement>(".linked.next") ??
      box.current?.querySelector<HTMLElement>(".linked, .next");
    if (box.current && row) box.current.scrollTop = row.offsetTop - box.current.clientHeight / 3;
  }, [orders]);
  return (
    <section class="pane orders">
      <h2>Object code</h2>
      <div ref={box} class="rows" tabIndex={0}>
        <table>
          <tbody>
            {orders.map((order) => (
              <tr
                class={`${order.is_next ? "next" : ""} ${order.is_linked ? "linked" : ""}`}
                onClick={() => order.line !== null && onLine(order.line)}
              >
                <td>{order.is_next ? "▶" : order.is_linked ? "▌" : ""}</td>
                <td class="Aside">{order.address}</td>
                <td>{order.word}</td>
                <td>{order.meaning}</td>
                <td class="Aside">{order.line !== null && `line ${order.line}`}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

function Quantities({ title, list }: { title: string; list: Quantity[] }): JSX.Element | null {
  if (list.length === 0) return null;
  return (
    <section class="pane">
      <h2>{title}</h2>
      <div class="rows" tabIndex={0}>
        <table>
          <tbody>
            {list.map(({ name, word, value, has_changed }) => (
              <tr class={has_changed ? "Changed" : ""}>
                <td>{has_changed && "*"}</td>
                <th scope="row">{name}</th>
                {value && <td>{value}</td>}
                <td class={value ? "Aside" : ""} colSpan={value ? 1 : 2}>
                  {word}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

function Picture({ picture: [title, lines] }: { picture: [string, Line[]] }): JSX.Element {
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    const box = pane.current?.querySelector("pre");
    const lit = box?.querySelector<HTMLElement>(".Changed");
    if (box && lit) box.scrollTop = lit.offsetTop - box.clientHeight / 3;
  }, [lines]);
  return (
    <section ref={pane} class="pane picture">
      <h2>{title}</h2>
      <Lines lines={lines} />
    </section>
  );
}

export function Machine({
  state,
  onLine,
}: {
  state: State;
  onLine: (line: number) => void;
}): JSX.Element {
  return (
    <>
      <Orders orders={state.orders} onLine={onLine} />
      <Quantities title="Variables" list={state.variables} />
      <Quantities title="Registers" list={state.registers} />
      {state.picture && <Picture picture={state.picture} />}
    </>
  );
}
