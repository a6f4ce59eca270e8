import { tall } from './page.js';

const source = `export { default as Original } from 'screen-size-detector';
  export { default as Ours } from 'viewport-hub/screen-size-detector';`;

/**
 * Runs `scenario(Detector, note, traced)` on the original screen-size-detector and on ours, in one page and on the same
 * resizes, and gives what each noted. `traced(name, min, max, inclusion)` makes a definition that notes its calls.
 */
export async function sideBySide(t, open, { scenario, resizes = [] }) {
  const page = await open(t, source, { body: tall });
  await page.evaluate(`window.scenario = ${scenario}`);
  await page.evaluate(() => {
    window.notes = { Original: [], Ours: [] };
    for (const side in notes) {
      const note = (value) => notes[side].push(structuredClone(value));
      const traced = (name, min, max, inclusion = '[]') => ({
        min,
        max,
        inclusion,
        onEnter: () => note(`enter ${name}`),
        whileInside: () => note(`inside ${name}`),
        onLeave: () => note(`leave ${name}`),
      });
      scenario(window[side], note, traced);
    }
  });
  for (const size of resizes) await page.resize(...[size].flat());
  const { Original, Ours } = await page.evaluate(() => notes);
  return { original: Original, ours: Ours, page };
}
