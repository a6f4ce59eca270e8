import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage();
const body = '<div style="height: 5700px"></div>';
const ranges = [width('small', { max: 600 }), width('large', { min: 600 })];
const phone = { width: 390, height: 664, isMobile: true, hasTouch: true };
const head = '<meta name="viewport" content="width=device-width, initial-scale=1">';

/** Scrolls to each offset for one frame. */
const flick = (page, ...offsets) =>
  page.evaluate(async (offsets) => {
    for (const top of offsets) {
      scrollTo(0, top);
      await new Promise((resolve) => addEventListener('scroll', resolve, { once: true }));
    }
  }, offsets);

for (const boundaries of [ranges, ranges.toReversed()]) {
  test(`a jump leaves before it enters, with ${boundaries[0].id} registered first`, async () => {
    const page = await stage.open({ boundaries, viewport: { width: 1200, height: 700 } });

    await page.resize(400);
    await page.expect('*large', '-large', '+small');
    await page.resize(1200);
    await page.expect('-small', '+large');
  });
}

test('of a quick movement the resting place arrives', async () => {
  const page = await stage.open({ body });

  await flick(page, 500, 5000);

  await page.onHub({ scrollTop: 5000 });
});

test('of a flick to the bottom and back the deepest point counts', async () => {
  const page = await stage.open({ body, boundaries: [{ id: 'end', metric: 'scrollPercent', at: 100, once: true }] });
  const unwatched = await stage.open({ body });

  await flick(unwatched, 5000, 10);
  await page.bringToFront();
  await flick(page, 5000, 10);

  await unwatched.onHub({ scrollTop: 10, maxScrollTop: 5000 });
  await page.expect('+end');
});

test("a phone's address bar is silent on the width, and hysteresis quiets the height", async () => {
  const boundaries = [...ranges, { id: 'tall', metric: 'height', at: 700, hysteresis: 50 }];
  const page = await stage.open({ boundaries, head, viewport: phone });

  for (const height of [745, 664, 745, 664]) {
    await page.resize(390, height);
    await page.onHub({ width: 390, height });
  }

  await page.expect('*small', '+tall');
});

test('when the keyboard opens, the orientation follows CSS', async () => {
  const boundaries = [{ id: 'landscape', metric: 'orientation', is: 'landscape' }];
  const page = await stage.open({ boundaries, head, viewport: { ...phone, width: 360, height: 640 } });

  await page.resize(360, 300);

  assert.ok(await page.evaluate(() => matchMedia('(orientation: landscape)').matches));
  await page.expect('+landscape');
});

test('pinch zoom changes nothing', async () => {
  const page = await stage.open({ boundaries: [width('tiny', { max: 300 })], head, body, viewport: phone });

  await (await page.createCDPSession()).send('Emulation.setPageScaleFactor', { pageScaleFactor: 3 });

  await until(() => page.evaluate(() => visualViewport.width < 300));
  await page.scroll(100);
  await page.onHub({ width: 390, height: 664, clientHeight: 664, scrollTop: 100 });
  await page.expect();
});

test('a phone page with content wider than the screen has the width that CSS sees', async () => {
  const page = await stage.open({
    head: '<meta name="viewport" content="width=device-width">',
    body: '<div style="width: 900px; height: 9px"></div>',
    viewport: phone,
  });

  assert.ok(await page.evaluate(() => innerWidth > 390));
  await page.onHub({ width: 390 });
});

test('a page sends nothing but its resting place for a scroll that crosses nothing', async () => {
  const page = await stage.open({ body, boundaries: ranges });
  await page.onHub({ loaded: 'complete' });
  const before = (await page.reports()).length;

  await flick(page, ...Array.from({ length: 30 }, (_, step) => 10 + step * 10));
  await page.onHub({ scrollTop: 300 });

  const fields = (await page.reports()).slice(before).flatMap(Object.keys);
  assert.deepEqual(
    [...new Set(fields)].filter((field) => field !== 'focused'),
    ['scrollTop', 'maxScrollTop'],
  );
});

test('a handler of window events hears a real page load, scroll and resize', async () => {
  const page = await stage.open({ site: 'window-events', body });
  const heard = [];
  const expect = (...events) => {
    heard.push(...events);
    return untilEqual(() => stage.app.api('GET', '/window-events'), heard);
  };

  await expect('Load', 'LoadInteractive', 'Load', 'LoadComplete');
  await page.scroll(5000);
  await expect('ScrollStart', 'Scroll', 'ScrollDown', 'ScrollBottom', 'ScrollStop');
  await page.resize(500);
  await expect('ResizeStart', 'Resize', 'OrientationChange', 'ResizeStop');
  await page.goto('about:blank');
  await expect('VisibilityChange', 'Hide');
});
