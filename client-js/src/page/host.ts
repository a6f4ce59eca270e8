// Safe versions of what a host page may have changed. Pages redefine globals such as Map, Set, URL, performance and
// innerWidth, and add to the prototypes, so the script relies on none of those, nor on for-in.

/** Milliseconds on the clock of `performance.now`. */
export const now = (): number => new CustomEvent('').timeStamp;

/** Angular waits for every timer that zone.js knows of, so this takes the original where there is one. */
export const later = (action: () => void, milliseconds: number): number =>
  ((window as { __zone_symbol__setTimeout?: typeof setTimeout }).__zone_symbol__setTimeout ?? setTimeout)(
    action,
    milliseconds,
  );

/** Prototype.js and MooTools give arrays a `toJSON` that turns them into text. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value, function (key, converted) {
    return this[key]?.pop ? this[key] : converted;
  });
