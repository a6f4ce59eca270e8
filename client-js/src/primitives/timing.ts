// All of it runs on setTimeout and performance.now, looked up at each use, so that users' fake timers work.

type Limited = [call: () => void, cancel: () => void];

/** Makes a function that runs `action` less often than it is called, and always after its last call. */
export type Limit = (action: () => void, milliseconds: number, leading?: boolean) => Limited;

/** Runs when the calls have rested. */
export const debounce: Limit = (action, milliseconds, leading) => {
  let timer: number | undefined;
  const call = () => {
    const first = timer === undefined;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      action();
    }, milliseconds);
    if (first && leading) action();
  };
  return [call, () => clearTimeout(timer)];
};

/** Runs at once, and then at the end of each interval in which it was called. */
export const throttle: Limit = (action, milliseconds) => {
  let timer: number | undefined;
  let missed = false;
  const call = () => {
    missed = timer !== undefined;
    if (missed) return;
    timer = setTimeout(() => {
      timer = undefined;
      if (missed) call();
    }, milliseconds);
    action();
  };
  return [call, () => clearTimeout(timer)];
};

/** Runs within the first call that comes over an interval after the last run, and when the calls have rested. */
export const throttleByClock: Limit = (action, milliseconds, leading) => {
  let since: number | undefined;
  const [whenRested, cancel] = debounce(() => {
    since = undefined;
    action();
  }, milliseconds);
  const call = () => {
    const now = performance.now();
    if (since === undefined ? leading : now - since > milliseconds) {
      since = now;
      cancel();
      action();
    } else {
      since ??= now;
      whenRested();
    }
  };
  return [call, cancel];
};
