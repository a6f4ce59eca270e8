/** A small seeded generator, so that a failure can be repeated. */
export function createRandom(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (...choices) => choices[between(0, choices.length - 1)];
  return {
    between,
    pick,
    chance: (share) => next() < share,
    /** Runs one of the functions. */
    either: (...makers) => pick(...makers)(),
  };
}
