import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** Long enough for a busy machine. It costs nothing when a test passes. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

/** Polls until `read` gives something truthy, and returns that. */
export async function until(read, describe = () => `${read}`, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    const value = await read();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${describe()}`);
    await pause(20);
  }
}

/** Polls until `read` gives `expected`. */
export async function untilEqual(read, expected) {
  let actual;
  await until(
    async () => {
      actual = await read();
      return isDeepStrictEqual(actual, expected);
    },
    () => `${JSON.stringify(expected)}; the last value was ${JSON.stringify(actual)}`,
  );
}
