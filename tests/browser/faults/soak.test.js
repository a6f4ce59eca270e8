import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { adminKey, startApp } from '../support/app.js';
import { connectRaw } from '../support/raw-page.js';
import { untilEqual } from '../support/until.js';

const HEAP_LIMIT = 192 * 1024 * 1024;
const GOOD_PAGES = 50;
const LEAST_CROSSINGS = 50;
/** Together they bring more than the heap can hold. */
const HOARDERS = 600;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const swing = (turn) => ({ width: turn % 2 ? 500 : 1000, height: 700 });
const own = (index, fields) => ({ id: `own-${index}`, metric: 'width', at: 768, ...fields });
const elements = Object.fromEntries(times(60, (index) => [`#e${index}`.padEnd(256, 'x'), { width: 1, height: 1 }]));

/** Each does its worst on one connection. */
const troublemakers = {
  async flooding(page, goOn) {
    for (let turn = 0; goOn() && turn < 20_000; turn++) await page.send('Report', swing(turn));
  },
  async pinging(page) {
    await page.write(times(20_000, () => '{"type":6}').join('\x1e'));
  },
  async pingingBeneathSignalR(page) {
    for (let turn = 0; turn < 50_000; turn++) page.socket.ping();
  },
  async silent() {},
  async neverReading(page) {
    page.socket.pause();
    for (let index = 0; index < 100; index++) await page.send('Register', own(index));
    await page.send('Report', { ...swing(0), elements });
    for (let turn = 1; turn < 1000; turn++) await page.send('Report', swing(turn));
  },
  async malformed(page, goOn) {
    while (goOn()) {
      const error = await page.invoke('Report', { width: 'wide' });
      if (goOn()) assert.match(error, /width must be a number/);
    }
  },
  async garbling(page) {
    await page.write('{"type":'.padEnd(100_000, '['));
    await page.closed;
  },
};

test('good pages lose no crossing among bad ones, under a memory cap', { timeout: 600_000 }, async (t) => {
  const env = { DOTNET_GCHeapHardLimit: HEAP_LIMIT.toString(16) };
  const app = await startApp('ViewportHub.Server', {}, { env });
  const pages = [];
  const connect = async () => pages[pages.push(await connectRaw(app)) - 1];
  const hangUp = () => pages.map((page) => page.socket.terminate());
  let isOver = false;
  t.after(() => {
    isOver = true;
    hangUp();
    return app.stop();
  });
  await app.api('PUT', '/api/boundaries', [{ id: 'wide', metric: 'width', at: 768 }]);

  async function behave() {
    const page = await connect();
    for (let turn = 0; !isOver || turn < LEAST_CROSSINGS; turn++) {
      assert.equal(await page.invoke('Report', swing(turn)), undefined);
      assert.deepEqual([page.crossings, page.holds.wide], [turn + 1, turn % 2 === 0]);
      await pause(200);
    }
    return page.crossings;
  }

  // The hub remembers a page that has left, in case it comes back.
  async function hoardAndLeave(index) {
    const page = await connect();
    const data = times(2000, () => 0);
    await page.send('Join', `the-key-of-hoarder-${index}`);
    for (let boundary = 0; boundary < 15; boundary++) await page.send('Register', own(boundary, { data, at: 5000 }));
    assert.equal(await page.invoke('Report', { ...swing(0), elements }), undefined);
    page.socket.terminate();
  }

  async function hoard() {
    for (let first = 0; first < HOARDERS; first += 10) await Promise.all(times(10, (n) => hoardAndLeave(first + n)));
    isOver = true;
  }

  const makeTrouble = async (act) => act(await connect(), () => !isOver);
  const [crossings] = await Promise.all([
    Promise.all(times(GOOD_PAGES, behave)).finally(hangUp),
    hoard(),
    ...Object.values(troublemakers).flatMap((act) => times(3, () => makeTrouble(act))),
  ]);

  const metric = async (name) => {
    const response = await fetch(`${app.url}/metrics`, { headers: { authorization: `Bearer ${adminKey}` } });
    return Number((await response.text()).match(new RegExp(`^viewporthub_${name}\\S* (\\d+)`, 'm'))?.[1]);
  };
  assert.ok((await metric('throttled_total')) > 0);
  await untilEqual(() => metric('connections'), 0);
  assert.doesNotMatch(app.output, /OutOfMemory| (ERR|FTL)]/);
  t.diagnostic(`${crossings.reduce((sum, count) => sum + count)} crossings of good pages came back`);
});
