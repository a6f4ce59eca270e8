/** Replaces the timers and `performance.now` for one test, and returns the function that lets time pass. */
export function useClock(t) {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'], now: 100_000 });
  t.mock.method(performance, 'now', () => Date.now());
  return (milliseconds) => {
    for (let passed = 0; passed < milliseconds; passed += 10) t.mock.timers.tick(10);
  };
}
