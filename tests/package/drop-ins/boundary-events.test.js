import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tall, withBrowser } from '../support/page.js';

const { open } = withBrowser();

async function start(t, options) {
  const source = `export { default as boundaryEvents, getDimensions } from 'viewport-hub/boundary-events';`;
  const page = await open(t, source, { body: tall, fakeClock: true, ...options });
  await page.evaluate(() => {
    for (const type of ['cross', 'narrow', 'wide'])
      addEventListener(type, ({ detail }) => log.push({ type, ...detail }));
  });
  /** Resizes, lets the throttle run out, and gives the events in short. */
  page.crossingsAt = async (...size) => {
    await page.resize(...size);
    await page.tick(66);
    return (await page.takeLog()).map(({ type, key, pastBoundary }) => `${type} ${key} ${pastBoundary}`);
  };
  return page;
}

test('getDimensions gives the inner size, scrollbar included', async (t) => {
  const page = await start(t);
  assert.equal(await page.evaluate(() => document.documentElement.clientWidth), 785);
  assert.deepEqual(await page.evaluate(() => getDimensions()), { width: 800, height: 600 });
});

test('the detail has the key as text, the size, the axis and the further arguments', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    const events = boundaryEvents();
    events.registerBoundary(7, 700, false, { a: 1 }, 'b');
    events.registerBoundary('low', 500, true);
  });
  await page.resize(650, 450);
  await page.tick(66);
  const common = { type: 'cross', width: 650, height: 450, pastBoundary: false };
  assert.deepEqual(await page.takeLog(), [
    { ...common, key: '7', modified: 'width', data: [{ a: 1 }, 'b'] },
    { ...common, key: 'low', modified: 'height', data: [] },
  ]);
});

test('registering is silent; 500 to 499 fires eventName, and 499 to 500 fires eventNameReturn', async (t) => {
  const page = await start(t);
  await page.evaluate(() =>
    boundaryEvents({ eventName: 'narrow', eventNameReturn: 'wide' }).registerBoundary('a', 500),
  );
  assert.deepEqual(await page.crossingsAt(500), []);
  assert.deepEqual(await page.crossingsAt(499), ['narrow a false']);
  assert.deepEqual(await page.crossingsAt(500), ['wide a true']);
});

test('several crossings fire in key order', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    const events = boundaryEvents();
    for (const [key, width] of [
      ['b', 500],
      ['a', 700],
      [2, 600],
    ])
      events.registerBoundary(key, width);
  });
  assert.deepEqual(await page.crossingsAt(400), ['cross 2 false', 'cross b false', 'cross a false']);
});

for (const [options, wait] of [
  [undefined, 66],
  [{ throttle: 200 }, 200],
]) {
  test(`the throttle is trailing only, and fires ${wait} ms after the first resize`, async (t) => {
    const page = await start(t);
    await page.evaluate((options) => boundaryEvents(options).registerBoundary('a', 700), options);
    await page.resize(600);
    await page.tick(wait - 1);
    await page.resize(590);
    assert.deepEqual(await page.takeLog(), []);
    await page.tick(1);
    assert.deepEqual(
      (await page.takeLog()).map(({ width }) => width),
      [590],
    );
  });
}

test('parent dispatches the events, and bubbles decides whether the window hears them', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    const parent = document.querySelector('#tall');
    parent.addEventListener('cross', ({ detail }) => log.push({ ...detail, type: 'parent' }));
    boundaryEvents({ parent }).registerBoundary('rises', 700);
    boundaryEvents({ parent, bubbles: false }).registerBoundary('stays', 700);
  });
  assert.deepEqual(await page.crossingsAt(600), ['parent rises false', 'cross rises false', 'parent stays false']);
});

test('the changing methods return true, and registering again replaces', async (t) => {
  const page = await start(t);
  const results = await page.evaluate(() => {
    const events = boundaryEvents();
    const registered = [events.registerBoundary('a', 700), events.registerBoundary('a', 500)];
    events.registerBoundary('gone', 700);
    const removed = [events.removeBoundary('gone'), events.removeBoundary('unknown')];
    return [...registered, ...removed, events.listenEnd(), events.listenEnd(), events.listenStart()];
  });
  assert.deepEqual(results, Array(7).fill(true));
  assert.deepEqual(await page.crossingsAt(600), []);
  assert.deepEqual(await page.crossingsAt(400), ['cross a false']);
});

test('initOnCall, listenStart and listenEnd switch the one listener', async (t) => {
  const page = await start(t);
  const isListening = () => page.evaluate(() => events.isListening());
  await page.evaluate(() => {
    window.events = boundaryEvents({ initOnCall: false });
    events.registerBoundary('a', 700);
  });
  assert.equal(await isListening(), false);
  assert.deepEqual(await page.crossingsAt(600), []);

  await page.evaluate(() => events.listenStart() && events.listenStart());
  assert.equal(await isListening(), true);
  assert.deepEqual(await page.crossingsAt(590), ['cross a false']);

  await page.resize(800);
  await page.evaluate(() => events.listenEnd());
  assert.equal(await isListening(), false);
  assert.deepEqual(await page.crossingsAt(810), []);
});

test('fixed: registering exactly at the boundary counts as past it', async (t) => {
  const page = await start(t);
  await page.evaluate(() => boundaryEvents().registerBoundary('a', 800));
  assert.deepEqual(await page.crossingsAt(801), []);
  assert.deepEqual(await page.crossingsAt(799), ['cross a false']);
});

test('fixed: instances share nothing', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    boundaryEvents({ eventName: 'narrow' }).registerBoundary('a', 700);
    const other = boundaryEvents();
    other.registerBoundary('a', 750);
    other.removeBoundary('a');
    other.listenEnd();
  });
  assert.deepEqual(await page.crossingsAt(600), ['narrow a false']);
});

test('fixed: the dimensions are current while not listening', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    window.events = boundaryEvents({ initOnCall: false });
  });
  await page.resize(400, 300);
  assert.deepEqual(await page.evaluate(() => getDimensions()), { width: 400, height: 300 });
  await page.evaluate(() => events.registerBoundary('a', 500) && events.listenStart());
  assert.deepEqual(await page.crossingsAt(410), []);
});

test('fixed: a listener can remove boundaries', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    const events = boundaryEvents();
    for (const key of ['a', 'b', 'c']) events.registerBoundary(key, 700);
    addEventListener('cross', () => events.removeBoundary('a') && events.removeBoundary('b'));
  });
  assert.deepEqual(await page.crossingsAt(600), ['cross a false', 'cross c false']);
});
