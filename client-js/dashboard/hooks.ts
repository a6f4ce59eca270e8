import { useCallback, useEffect, useState } from 'preact/hooks';
import { get, reportAddress } from './api.js';
import type { Filter } from './types.js';

export interface Loaded<Data> {
  data?: Data;
  error?: Error;
  reload(): void;
}

/** Loads again when `inputs` change. The last data stays on show meanwhile, and a late answer is dropped. */
export function useLoad<Data>(load: () => Promise<Data>, inputs: unknown[]): Loaded<Data> {
  const [state, setState] = useState<{ data?: Data; error?: Error }>({});
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((last) => last + 1), []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `inputs` stands for what `load` uses.
  useEffect(() => {
    let isCurrent = true;
    load().then(
      (data) => isCurrent && setState({ data }),
      (error: Error) => isCurrent && setState({ error }),
    );
    return () => {
      isCurrent = false;
    };
  }, [...inputs, round]);

  return { ...state, reload };
}

export interface LoadedReport<Data> extends Loaded<Data> {
  /** The address of the same report as CSV. */
  csv: string;
}

export function useReport<Data>(name: string, filter: Filter, more?: Record<string, string>): LoadedReport<Data> {
  const url = reportAddress(name, filter, more);
  return { ...useLoad(() => get<Data>(url), [url]), csv: `${url}&format=csv` };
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
