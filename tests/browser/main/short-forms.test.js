import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useStage, width } from '../support/stage.js';
import { until } from '../support/until.js';

const stage = useStage();

const noteFrames = `<script>
  window.hubFrames = [];
  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener('message', ({ data }) => hubFrames.push(data));
    }
  };
</script>`;

test('a view with the default presets and three crossings gets at most 2,000 bytes from the hub', async () => {
  const presets = await stage.app.api('GET', '/api/presets');
  const boundaries = ['devices', 'scroll-depth'].flatMap((name) => presets.find((one) => one.name === name).boundaries);
  const body = '<div style="height: 3000px"></div>';
  const page = await stage.open({ boundaries, body, head: noteFrames, viewport: { width: 1280, height: 700 } });
  await page.expect('*largedesktop');
  await page.scroll(300);
  await page.expect('+scroll-25');
  await page.scroll(900);
  await page.expect('+scroll-50');

  const frames = await until(async () => {
    const all = await page.evaluate(() => hubFrames);
    return all.filter((frame) => frame.includes('"type":3')).length === 3 && all;
  });
  // The test app's handler sends messages of its own.
  const text = frames.join('').replace(/{"type":1,"target":"message".*?\]}./g, '');
  assert.ok(text.length <= 2000, text);
  assert.deepEqual(new Set((await page.seen('crossings')).map(({ snapshot }) => snapshot.width)), new Set([1280]));
});

test('a boundary takes no field from one that it is sent like', async () => {
  const size = (id, fields) => width(id, { group: 'a-group-of-sizes', ...fields });
  const boundaries = [
    size('small', { max: 600, data: { columns: 1 } }),
    size('medium', { min: 600, max: 900, data: { columns: 2 } }),
    size('large', { min: 900, max: 1200, hysteresis: 10 }),
    { id: 'turned', metric: 'orientation', is: 'portrait', paths: ['/elsewhere'] },
    { id: 'upright', metric: 'orientation', is: 'portrait', paths: ['/*'], data: [1] },
  ];
  const page = await stage.open({ boundaries, head: noteFrames, viewport: { width: 1000, height: 700 } });
  await page.expect('*large');
  await page.resize(800);
  await page.expect('-large', '+medium');
  await page.resize(500);
  await page.expect('-medium', '+small', '+upright');

  assert.match(await page.evaluate(() => hubFrames.join('')), /"like"/);
  assert.deepEqual(
    (await page.seen('crossings')).filter(({ matches }) => matches).map(({ id, group, data }) => [id, group, data]),
    [
      ['large', 'a-group-of-sizes', null],
      ['medium', 'a-group-of-sizes', { columns: 2 }],
      ['small', 'a-group-of-sizes', { columns: 1 }],
      ['upright', null, [1]],
    ],
  );
});

test("the script finds the same media features as the first release's does from the long form", async () => {
  const { media } = await (await stage.open()).onHub({});

  const page = await stage.openWithReleasedScript();

  const rounded = (features) =>
    Object.fromEntries(
      Object.entries(features).map(([name, value]) => [name, typeof value === 'number' ? Math.round(value) : value]),
    );
  assert.ok(Object.keys(media).length > 30);
  assert.deepEqual(rounded(media), rounded((await page.onHub({})).media));
});
