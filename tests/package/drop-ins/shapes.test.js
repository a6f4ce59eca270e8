import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withBrowser } from '../support/page.js';

const { open } = withBrowser();

test("the detector has each of the original's public fields and methods, of the same type", async (t) => {
  const page = await open(
    t,
    `export { default as Ours } from 'viewport-hub/screen-size-detector';
     export { default as Original } from 'screen-size-detector';`,
  );
  const [original, ours] = await page.evaluate(() => {
    const detectors = [new Original(), new Ours()];
    for (const detector of detectors) detector.removeMainCallback('bothchange');
    const names = [detectors[0], Original.prototype].flatMap(Object.getOwnPropertyNames);
    const open = names.filter((name) => !name.startsWith('_'));
    return detectors.map((detector) => open.map((name) => `${name}: ${typeof detector[name]}`));
  });
  assert.ok(original.includes('onWidthChange: function'));
  assert.deepEqual(ours, original);
});

test("boundaryEvents' and fine-mq's methods work apart from their instances", async (t) => {
  const page = await open(
    t,
    `export { default as boundaryEvents } from 'viewport-hub/boundary-events'; export * from 'viewport-hub/fine-mq';`,
  );
  const answers = await page.evaluate(() => {
    const { registerBoundary, removeBoundary, listenEnd, isListening } = boundaryEvents();
    const { addAlias, on, mq } = createFineMediaQueries();
    addAlias('wide', [700]);
    on('wide', ({ matches }) => log.push(matches));
    return [registerBoundary('a', 1), removeBoundary('a'), listenEnd(), isListening(), mq.matchingAliases.wide, log];
  });
  assert.deepEqual(answers, [true, true, true, false, true, [true]]);
});
