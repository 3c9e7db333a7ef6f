// An answer of the engine, as the state of a view.

import { useEffect, useRef, useState } from "preact/hooks";

import type { Calls } from "../../generated/calls";
import { type Answer, type Argument, ask, messageOf } from "./ask";

export interface Awaited<T> {
  /** The last that there was. It stays while another is awaited, or is refused. */
  value?: T;
  trouble?: string;
}

/** Of the arguments that come while one is being worked on, only the newest is used. */
export function useLatest<A, T>(work: (argument: A) => Promise<T>, argument: A): Awaited<T> {
  const [state, setState] = useState<Awaited<T>>({});
  const line = useRef({ wanted: argument, isBusy: false }).current;
  useEffect(() => {
    line.wanted = argument;
    const serve = async (): Promise<void> => {
      const taken = line.wanted;
      line.isBusy = true;
      const result = await work(taken).then(
        (value) => ({ value, trouble: undefined }),
        (error: unknown) => ({ trouble: messageOf(error) }),
      );
      line.isBusy = false;
      if (taken !== line.wanted) return serve();
      setState((last) => ({ ...last, ...result }));
    };
    if (!line.isBusy) void serve();
  }, [JSON.stringify(argument)]);
  return state;
}

export function useAnswer<Name extends keyof Calls>(
  call: Name,
  argument: Argument<Name>,
): Awaited<Answer<Name>> {
  return useLatest((it: Argument<Name>) => ask(call, it), argument);
}
