import assert from 'node:assert/strict';
import { test } from 'node:test';
import { untilEqual } from '../../browser/support/until.js';
import { withBrowser } from '../support/page.js';
import { eventNames, source, startWindowEvents } from '../support/window-events.js';

const { open, scriptTag } = withBrowser();
const start = (t, options) => startWindowEvents(t, open, options);
const each = (names, payload) => names.map((name) => [name, payload]);

test('nothing fires on subscription, and load events are not replayed', async (t) => {
  const page = await start(t);
  await page.tick(1000);
  assert.equal(eventNames.length, 18);
  assert.deepEqual(await page.takeLog(), []);
});

test('scrolling gives start, scroll, the direction (fixed: also for one jump), the end, and later stop', async (t) => {
  const page = await start(t);
  await page.scroll(1000, 101);
  assert.deepEqual(
    await page.takeLog(),
    each(['scroll.start', 'scroll', 'scroll.down', 'scroll.stop'], {
      scrollTop: 1000,
      scrollPercent: (1000 / 2400) * 100,
    }),
  );
  await page.scroll(2400, 101);
  assert.deepEqual(await page.takeNames(), ['scroll.start', 'scroll', 'scroll.down', 'scroll.bottom', 'scroll.stop']);
  await page.scroll(0, 101);
  assert.deepEqual(await page.takeNames(), ['scroll.start', 'scroll', 'scroll.up', 'scroll.top', 'scroll.stop']);
});

for (const [type, delay, options] of [
  ['scroll', 100],
  ['resize', 350],
  ['scroll', 20, { scrollDelay: 20 }],
  ['resize', 30, { resizeDelay: 30 }],
]) {
  test(`${type} at ${delay} ms: start is synchronous, the throttle has both edges, stop comes a delay and 1 ms later`, async (t) => {
    const page = await start(t, { options, logged: [`${type}.start`, type, `${type}.stop`] });
    const steps = await page.evaluate(
      (type, delay) => {
        const fire = () => dispatchEvent(new Event(type));
        const wait = (milliseconds) => () => clock.tick(milliseconds);
        return [fire, fire, fire, wait(delay - 1), wait(1), wait(delay), wait(1), fire].map((step) => {
          step();
          return log
            .splice(0)
            .map(([name]) => name)
            .join(' ');
        });
      },
      type,
      delay,
    );
    assert.deepEqual(steps, [`${type}.start ${type}`, '', '', '', type, '', `${type}.stop`, `${type}.start ${type}`]);
  });
}

test('resizing gives start, resize, orientationChange, scrollHeightChange and later stop; a square is landscape', async (t) => {
  const page = await start(t, { body: '<div style="height: 400vw"></div>' });
  await page.resize(500);
  await page.tick(351);
  assert.deepEqual(
    await page.takeLog(),
    each(['resize.start', 'resize', 'resize.orientationChange', 'resize.scrollHeightChange', 'resize.stop'], {
      width: 500,
      height: 600,
      orientation: 'portrait',
      scrollHeight: 2000,
    }),
  );
  await page.resize(500, 500);
  await page.tick(351);
  const square = { width: 500, height: 500, orientation: 'landscape', scrollHeight: 2000 };
  assert.deepEqual(
    await page.takeLog(),
    each(['resize.start', 'resize', 'resize.orientationChange', 'resize.stop'], square),
  );
});

test('another tab in front gives visibilityChange before hide, and coming back before show', async (t) => {
  const page = await start(t, { logged: eventNames.filter((name) => name.startsWith('visibility')) });
  const other = await page.browser().newPage();
  await untilEqual(() => page.evaluate(() => log.length), 2);
  await other.close();
  await page.bringToFront();
  await untilEqual(
    () => page.evaluate(() => log),
    [
      ...each(['visibilityChange', 'visibilityChange.hide'], { visible: false }),
      ...each(['visibilityChange', 'visibilityChange.show'], { visible: true }),
    ],
  );
});

test('visibilitychange is heard on the window, and document.hidden is read', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    dispatchEvent(new Event('visibilitychange'));
  });
  assert.deepEqual(await page.takeNames(), ['visibilityChange', 'visibilityChange.hide']);
});

test('fixed: it can be made in the head, and then gives load before each of its two steps', async (t) => {
  const head = `${await scriptTag(source)}<script>
    const events = new WindowEvents();
    const early = events.getState();
    for (const name of ${JSON.stringify(eventNames)}) events.on(name, (payload) => log.push([name, payload]));
  </script>`;
  const page = await open(t, source, { head, body: '<div style="height: 100px"></div>' });
  assert.deepEqual(await page.evaluate(() => [early.loaded, early.scrollHeight, early.scrollPercent]), [
    'loading',
    0,
    0,
  ]);
  assert.deepEqual(await page.takeLog(), [
    ...each(['load', 'load.interactive'], { loaded: 'interactive' }),
    ...each(['load', 'load.complete'], { loaded: 'complete' }),
  ]);
  await page.resize(700);
  assert.ok(!(await page.takeLog()).some(([name]) => name === 'resize.scrollHeightChange'));
});

test('getState (fixed: never stale) and updateState give the whole state, and emit nothing', async (t) => {
  const page = await start(t);
  const [states, logged] = await page.evaluate(() => {
    document.querySelector('#tall').style.height = '4600px';
    scrollTo(0, 1000);
    return [[events.getState(), events.updateState()], [...log]];
  });
  const state = {
    width: 800,
    height: 600,
    orientation: 'landscape',
    scrollHeight: 4600,
    scrollTop: 1000,
    scrollPercent: 25,
    visible: true,
    loaded: 'complete',
  };
  assert.deepEqual([states, logged], [[state, state], []]);

  // Within one frame the browser would tell of the resize first.
  await page.settle();
  await page.resize(700);
  assert.deepEqual(await page.takeNames(), ['scroll.start', 'scroll', 'resize.start', 'resize']);
});

test('fixed: scrollPercent is 100 at the end, past the margin, and 0 in a page that cannot scroll', async (t) => {
  const page = await start(t);
  await page.scroll(9999);
  assert.deepEqual((await page.takeLog()).at(-1), ['scroll.bottom', { scrollTop: 2416, scrollPercent: 100 }]);
  const percent = await page.evaluate(() => {
    document.body.style.margin = 0;
    document.querySelector('#tall').style.height = '600px';
    return events.getState().scrollPercent;
  });
  assert.equal(percent, 0);
});

test('fixed: grown content gives no false bottom', async (t) => {
  const page = await start(t);
  await page.$eval('#tall', (content) => content.style.setProperty('height', '6000px'));
  await page.scroll(2500);
  assert.deepEqual(await page.takeNames(), ['scroll.start', 'scroll', 'scroll.down']);
});

test('destroy ends the events and the timers', async (t) => {
  const page = await start(t);
  await page.scroll(100);
  await page.takeLog();
  await page.evaluate(() => events.destroy());
  await page.resize(700);
  assert.deepEqual(await page.evaluate(() => [log, clock.countTimers()]), [[], 0]);
});
