import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startRecordingApp } from '../support/app.js';
import { loadLightPages } from '../support/light-page.js';
import { describe } from '../support/stage.js';
import { until } from '../support/until.js';

const PAGES = 5000;
const AT_A_TIME = 250;

const milestones = [100, 200, 300].flatMap((at, index) =>
  Object.entries({ id: `past-${at}`, metric: 'scrollTop', at, once: true }).map(([name, value]) => [
    `Boundaries:${index}:${name}`,
    value,
  ]),
);

/** The most of these times that lie within one second. */
function busiestSecond(times) {
  const sorted = times.toSorted((a, b) => a - b);
  let [first, most] = [0, 0];
  for (const [last, time] of sorted.entries()) {
    while (time - sorted[first] >= 1000) first++;
    most = Math.max(most, last - first + 1);
  }
  return most;
}

test(`a restart under ${PAGES} pages brings them back spread out, and repeats no milestone`, async (t) => {
  const app = await startRecordingApp({ 'Limits:MaxConnectionsPerAddress': 0, ...Object.fromEntries(milestones) });
  const openPage = await loadLightPages(app);
  const pages = [];
  t.after(() => {
    for (const page of pages) page.window.viewportHub.stop();
    return app.stop();
  });

  // The app's handler answers each crossing, and that answer follows the hub's own word to the page.
  const untilHandled = async (some, id) => {
    const left = () => some.filter((page) => !page.handled.includes(id)).length;
    // Patience is for each step forward, so that a slow machine only takes longer.
    for (let before = left(); before > 0; before = left())
      await until(
        () => left() < before,
        () => `${id} of ${before} pages`,
      );
  };
  const inBatches = async (act) => {
    for (let first = 0; first < PAGES; first += AT_A_TIME) await act(first);
  };
  const scrollAll = (top) =>
    inBatches((first) => {
      const some = pages.slice(first, first + AT_A_TIME);
      for (const page of some) page.scroll(top);
      return untilHandled(some, `past-${top}`);
    });

  await inBatches(async (first) => {
    while (pages.length < first + AT_A_TIME) {
      const page = Object.assign(openPage(), { handled: [], crossings: [] });
      page.window.viewportHub.on('heard', ({ id }) => page.handled.push(id));
      page.window.addEventListener('cross', ({ detail }) => page.crossings.push(describe(detail)));
      pages.push(page);
    }
    await until(() => pages.slice(first).every((page) => page.window.viewportHub.status === 'connected'));
  });
  await scrollAll(100);
  const before = new Set((await app.heard()).map(({ page }) => page));

  for (const page of pages) page.attempts.length = 0;
  await app.kill('SIGTERM');
  await until(() => pages.every((page) => page.attempts.length >= 2));
  for (const page of pages) for (const top of [200, 0]) page.scroll(top);
  await app.start();
  await untilHandled(pages, 'past-200');
  await scrollAll(300);

  const heard = new Map([...before].map((id) => [id, []]));
  for (const crossing of await app.heard()) heard.get(crossing.page).push(describe(crossing));
  assert.equal(heard.size, PAGES);
  assert.deepEqual(new Set([...heard.values()].map(String)), new Set(['+past-200,+past-300']));
  assert.deepEqual(new Set(pages.map((page) => `${page.crossings}`)), new Set(['+past-100,+past-200,+past-300']));

  const arrivals = pages.map((page) => page.attempts.find(({ opened }) => opened).dueAt);
  const attempts = pages.reduce((sum, page) => sum + page.attempts.length, 0);
  t.diagnostic(`${attempts} attempts; ${busiestSecond(arrivals)} pages came back in the busiest second`);
  assert.ok(busiestSecond(arrivals) < PAGES / 2);
});
