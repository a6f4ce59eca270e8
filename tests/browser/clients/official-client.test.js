// Microsoft's JavaScript client plays pages, and the page's own check is held against the hub's answers.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { repository, startRecordingApp } from '../support/app.js';
import { describe } from '../support/stage.js';

const client = join(repository, 'client-js/');
const { createCheck } = createRequire(client)('tsx/cjs/api').require(
  './src/page/check.ts',
  join(client, 'package.json'),
);

let app;
before(async () => {
  app = await startRecordingApp({ 'Limits:MaxMessagesPerSecond': 100_000 });
});
after(() => app.stop());

async function connect(t, site) {
  const connection = new HubConnectionBuilder()
    .withUrl(`${app.url}/hubs/viewport?site=${site}`)
    .configureLogging(LogLevel.None)
    .build();
  const crossings = [];
  connection.on('cross', (more) => void crossings.push(...more));
  await connection.start();
  t.after(() => connection.stop());
  return async (snapshot) => {
    await connection.invoke('Report', snapshot);
    return crossings.splice(0).map(describe);
  };
}

test('it needs only Report and cross', async (t) => {
  await app.api('POST', '/api/presets/devices');
  const report = await connect(t, 'default');

  assert.deepEqual(await report({ width: 390, height: 800 }), ['*mobile']);
  await assert.rejects(report({ width: '800' }), /width must be a number/);
  assert.deepEqual(await report({ width: 800 }), ['-mobile', '+laptop']);
});

for (const seed of [1, 2, 3]) {
  test(`the page's own check agrees with the hub on a random walk (seed ${seed})`, async (t) => {
    let state = seed;
    const below = (limit) => {
      state = (state * 48271) % 2147483647;
      return state % limit;
    };
    const pick = (...values) => values[below(values.length)];
    const boundaries = Array.from({ length: 40 }, (_, number) => {
      const metric = pick('width', 'height', 'scrollTop', 'scrollPercent', 'scrollDepth');
      const length = (steps) => (/Percent|Depth/.test(metric) ? steps * 5 : pick(steps * 50, `${steps * 3.125}rem`));
      const low = below(15);
      const range = { min: length(low), max: length(low + 1 + below(5)), inclusion: pick('[)', '[]', '(]', '()') };
      const extra = pick({}, {}, { once: true }, { hysteresis: length(1) }, { paths: ['/a/*'] });
      return { id: `b${number}`, metric, ...pick(range, { at: length(low) }), ...extra };
    });
    await app.api('PUT', `/api/boundaries?site=walk-${seed}`, boundaries);
    const [report, check] = [await connect(t, `walk-${seed}`), createCheck()];
    let snapshot = {
      width: 500,
      height: 500,
      scrollTop: 0,
      scrollHeight: 1500,
      clientHeight: 500,
      path: '/',
      view: 1,
      fontSize: 16,
    };
    let total = 0;

    for (let step = 0; step < 300; step++) {
      const crossings = await report(snapshot);
      assert.deepEqual(check(boundaries, snapshot)[0].map(describe), crossings, `step ${step}`);
      total += crossings.length;
      const [a, b] = [below(41) * 25, below(41) * 25];
      const move = pick(
        { width: a },
        { scrollTop: a },
        { width: a, height: b },
        { path: pick('/', '/a/b') },
        { fontSize: pick(16, 20) },
      );
      if (move.path && move.path !== snapshot.path) move.view = snapshot.view + 1;
      snapshot = { ...snapshot, ...move };
    }

    assert.ok(total > 300);
  });
}
