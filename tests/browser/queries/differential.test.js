import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { adminKey, startServer } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { launchWebKit } from '../support/webkit.js';
import { startWebsite } from '../support/website.js';
import { createGenerator } from './generate.js';
import { createRandom } from './random.js';
import { connected, describeScene, emulateDevice, emulatePreferences, resizeFrame, resizeWindow } from './scenes.js';

const SEED = Number(process.env.QUERY_SEED ?? 1);
const QUERIES_PER_SCENE = 250;

let server, website, address;

before(async () => {
  [server, website] = await Promise.all([startServer(), startWebsite()]);
  address = website.add(`<!doctype html><div id="viewport" style="position:fixed;inset:0"></div>${server.scriptTag()}`);
});

after(() => Promise.all([server.stop(), website.stop()]));

async function open(t, url, options) {
  const browser = await launchChromium({ defaultViewport: null, ...options });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return { page, devtools: await page.createCDPSession() };
}

const asBoundaries = (queries) => queries.map((query, index) => ({ id: `q${index}`, query }));

/** Asks the browser and the hub the same questions, at the same moment of the page. */
async function ask(frame, queries) {
  const { snapshot, answers } = await frame.evaluate(
    (queries) => ({ snapshot: viewportHub.snapshot(), answers: queries.map((query) => matchMedia(query).matches) }),
    queries,
  );
  const { matches } = await server.api('POST', '/api/evaluate', { snapshot, boundaries: asBoundaries(queries) });
  const disagreements = queries
    .map((query, index) => ({ query, browser: answers[index], hub: matches[`q${index}`] }))
    .filter(({ browser, hub }) => browser !== hub);
  assert.deepEqual(disagreements, [], `${JSON.stringify(disagreements, null, 1)} in ${JSON.stringify(snapshot)}`);
  return { snapshot, answers };
}

/**
 * One page lives through all the scenes, so the script must notice each change by itself. Returns the snapshots.
 * `changeScene` may describe the new scene.
 */
async function compareScenes(t, frame, random, count, changeScene) {
  await connected(frame);
  const [snapshots, distinct] = [[], new Set()];
  let matching = 0;
  while (snapshots.length < count) {
    const scene = (await changeScene()) ?? (await describeScene(frame));
    const queries = Array.from({ length: QUERIES_PER_SCENE }, createGenerator(random, scene).query);
    const { snapshot, answers } = await ask(frame, queries);
    snapshots.push(snapshot);
    matching += answers.filter(Boolean).length;
    for (const query of queries) distinct.add(query);
  }

  const total = count * QUERIES_PER_SCENE;
  t.diagnostic(`${total} queries, ${distinct.size} different, ${matching} matching`);
  assert.ok(distinct.size >= 2000 && matching > total / 4 && matching < (total * 3) / 4);
  return snapshots;
}

test('the hub agrees with Chromium on emulated devices, font sizes and preferences', async (t) => {
  const random = createRandom(SEED);
  const { page, devtools } = await open(t, address);

  const snapshots = await compareScenes(t, page, random, 40, async () => {
    await emulateDevice(devtools, random);
    await emulatePreferences(devtools, random);
  });

  const states = snapshots.map(({ fontSize, media }) => ({ fontSize, ...media }));
  const emulated = `fontSize resolution device-width pointer overflow-block color-gamut forced-colors
    prefers-color-scheme prefers-contrast prefers-reduced-motion prefers-reduced-transparency`;
  for (const name of emulated.split(/\s+/)) assert.ok(new Set(states.map((state) => state[name])).size > 1, name);
});

// Blink's flags for pointers: 2 is coarse and 4 is fine. For hovering, 1 is none and 2 is hover.
for (const [device, scale, primary] of [
  ['a laptop with a touch screen', 1.25, 'primaryPointerType=4,primaryHoverType=2'],
  ['a tablet with a mouse', 1.5, 'primaryPointerType=2,primaryHoverType=1'],
]) {
  test(`the hub agrees with Chromium at fractional sizes, on ${device}`, async (t) => {
    const random = createRandom(SEED + scale * 1000);
    const { page, devtools } = await open(t, website.add(`<!doctype html><iframe src="${address}"></iframe>`), {
      args: [
        `--force-device-scale-factor=${scale}`,
        `--blink-settings=${primary},availablePointerTypes=6,availableHoverTypes=2`,
      ],
    });

    const snapshots = await compareScenes(t, page.frames()[1], random, 15, async () => {
      await resizeFrame(page, random);
      await emulatePreferences(devtools, random);
    });

    assert.ok(snapshots.filter(({ width }) => !Number.isInteger(width)).length >= 5);
    assert.ok(snapshots.every(({ media }) => media['any-pointer'] === 'fine' && media['any-pointer-coarse'] === 1));
  });
}

for (const [scrollbars, style, gutter] of [
  ['overlay', '', 0],
  ['classic', '::-webkit-scrollbar { width: 12px }', 12],
]) {
  test(`the hub agrees with WebKit, with ${scrollbars} scrollbars and zoomed`, async (t) => {
    const random = createRandom(SEED + gutter);
    const browser = await launchWebKit();
    t.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(website.add(`<!doctype html><style>body { height: 9000px } ${style}</style>${server.scriptTag()}`));
    assert.equal(await page.evaluate(() => innerWidth - document.documentElement.clientWidth), gutter);

    const snapshots = await compareScenes(t, page, random, 15, () => resizeWindow(page, random));

    assert.ok(new Set(snapshots.map(({ fontSize }) => fontSize)).size >= 3);
    assert.ok(snapshots.every(({ media }) => media['device-width'] === 2560 && media['device-height'] === 1600));
  });
}

test('the hub refuses the damaged queries that Chromium drops, and agrees on the rest', async (t) => {
  const { page } = await open(t, address);
  await connected(page);
  const generator = createGenerator(createRandom(SEED), await describeScene(page));
  let [refusals, total] = [0, 0];

  // A refusal names at most a hundred faults.
  for (; total < 2000; total += 100) {
    const queries = Array.from({ length: 100 }, generator.damaged);
    const response = await fetch(`${server.url}/api/evaluate`, {
      method: 'POST',
      headers: { authorization: `Bearer ${adminKey}`, 'content-type': 'application/json' },
      body: JSON.stringify({ snapshot: { width: 1, height: 1 }, boundaries: asBoundaries(queries) }),
    });
    const { errors } = await response.json();
    const read = await page.evaluate((queries) => queries.map((query) => matchMedia(query).media), queries);

    const accepted = queries.filter((query, index) => {
      const fault = errors[`boundaries[${index}].query`]?.[0];
      // A browser lets these pass, but they can only be slips.
      if (!query.trim() || /is never closed|a value is missing/.test(fault)) return false;
      const isDropped = read[index].split(', ').includes('not all');
      if (!/not +all *(,|$)/.test(query)) assert.equal(Boolean(fault), isDropped, `${query}: ${fault}`);
      if (fault) refusals++;
      return !fault;
    });
    await ask(page, accepted);
  }

  t.diagnostic(`${total} damaged queries, ${refusals} dropped by both`);
  assert.ok(refusals > total / 5 && refusals < (total * 4) / 5);
});
