/** Replaces the timers and the script's clock for one test, and returns the function that lets time pass. */
export function useClock(t) {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 100_000 });
  t.mock.getter(Event.prototype, 'timeStamp', () => Date.now());
  globalThis.window = globalThis;
  return (milliseconds) => {
    for (let passed = 0; passed < milliseconds; passed += 10) t.mock.timers.tick(10);
  };
}
