import { createContext } from 'preact';
import { useCallback, useContext, useEffect, useMemo, useState } from 'preact/hooks';
import { get, type Parameters, reportAddress } from './api.js';
import type { Filter, Summary } from './types.js';

export interface Loaded<Data> {
  data?: Data;
  error?: Error;
  reload(): void;
}

/** The summary of the selected views. Its revision rises when more has been recorded. */
export const Recorded = createContext<{ summary: Summary; revision: number } | undefined>(undefined);

/**
 * Loads again when `inputs` or `revision` change. The last data stays on show meanwhile, and a late answer is dropped.
 * After a failure it stays only if it answers the same inputs.
 */
export function useLoad<Data>(load: () => Promise<Data>, inputs: unknown[], revision = 0): Loaded<Data> {
  const [{ data, error }, setState] = useState<{ data?: Data; error?: Error; question?: object }>({});
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((last) => last + 1), []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `inputs` stands for what `load` uses.
  const question = useMemo(() => ({ load }), [...inputs]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the two numbers ask for the same again.
  useEffect(() => {
    let isCurrent = true;
    question.load().then(
      (data) => isCurrent && setState({ data, question }),
      (error: Error) => isCurrent && setState((last) => (last.question === question ? { ...last, error } : { error })),
    );
    return () => {
      isCurrent = false;
    };
  }, [question, round, revision]);

  return { data, error, reload };
}

export interface LoadedReport<Data> extends Loaded<Data> {
  /** The address of the same report as CSV. */
  csv: string;
}

export function useReport<Data>(name: string, filter: Filter, more?: Parameters): LoadedReport<Data> {
  const url = reportAddress(name, filter, more);
  const revision = useContext(Recorded)?.revision;
  return { ...useLoad(() => get<Data>(url), [url], revision), csv: `${url}&format=csv` };
}

/** The same report for the previous period. It has no data unless periods are compared. */
export function useEarlier<Data>(name: string, previous?: Filter, more?: Parameters): Loaded<Data | undefined> {
  const url = previous && reportAddress(name, previous, more);
  const loaded = useLoad(async () => (url ? { url, report: await get<Data>(url) } : undefined), [url]);
  // An answer to other filters would be compared with figures that it has nothing to do with.
  return { ...loaded, data: loaded.data?.url === url ? loaded.data?.report : undefined };
}

export interface Action {
  busy: boolean;
  error?: Error;
  /** What the last run said of its success. */
  done?: string;
  run(work: () => Promise<string | undefined>): void;
}

/** Something that the user sets off, one run at a time. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false });
  return {
    ...state,
    run(work) {
      if (state.busy) return;
      setState({ busy: true });
      work().then(
        (done) => setState({ busy: false, done }),
        (error: Error) => setState({ busy: false, error }),
      );
    },
  };
}
