import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withBrowser } from '../support/page.js';
import { startWindowEvents } from '../support/window-events.js';

const { open } = withBrowser();

/** Runs `subscribe(noting)`, scrolls twice, and gives the names that were noted. */
async function heardAfter(t, subscribe) {
  const page = await startWindowEvents(t, open, { logged: [] });
  await page.evaluate(`(${subscribe})((name) => () => void log.push(name))`);
  await page.scroll(100, 101);
  await page.scroll(200, 101);
  return { heard: (await page.takeLog()).join(' '), problems: await page.takeProblems() };
}

const hears = (title, expected, subscribe) =>
  test(title, async (t) => assert.deepEqual(await heardAfter(t, subscribe), { heard: expected, problems: [] }));

test('its methods work apart from the instance, and options has the delays in force', async (t) => {
  const page = await startWindowEvents(t, open, { logged: [], options: { resizeDelay: 20 } });
  const answers = await page.evaluate(() => {
    const { on, once, off, getState, updateState } = events;
    for (const name of ['scroll', 'scroll.down']) on(name, () => log.push(name));
    once('scroll.stop', () => log.push('stop'));
    off('scroll.down');
    window.destroy = events.destroy;
    return [getState().width, updateState().width, events.options, new WindowEvents().options];
  });
  const options = { scrollDelay: 100, resizeDelay: 20 };
  assert.deepEqual(answers, [800, 800, options, { ...options, resizeDelay: 350 }]);
  await page.scroll(100, 101);
  await page.evaluate(() => destroy());
  await page.scroll(200, 101);
  assert.deepEqual(await page.takeLog(), ['scroll', 'stop']);
});

test('on and once return distinct tokens, or false for a bad callback; off returns the instance', async (t) => {
  const page = await startWindowEvents(t, open, { logged: [] });
  const [first, second, ...rest] = await page.evaluate(() => [
    events.on('scroll', () => {}),
    events.once('scroll', () => {}),
    events.on('scroll', 'text'),
    events.once('scroll'),
    events.off('scroll') === events,
  ]);
  assert.deepEqual([typeof first, typeof second, first === second], ['string', 'string', false]);
  assert.deepEqual(rest, [false, false, true]);
});

hears("off with a name alone removes all of that event's listeners, and no others", 'c c', (noting) => {
  events.on('scroll', noting('a'));
  events.once('scroll', noting('b'));
  events.on('scroll.down', noting('c'));
  events.off('scroll');
});

hears('off with a token or a function removes that listener', 'c c', (noting) => {
  const [token, listener] = [events.on('scroll', noting('a')), noting('b')];
  events.on('scroll', listener);
  events.on('scroll', noting('c'));
  events.off('scroll', token).off('scroll', listener).off('scroll', false);
});

hears('fixed: a once listener fires once, and the next listener misses nothing', 'a b b', (noting) => {
  events.once('scroll', noting('a'));
  events.on('scroll', noting('b'));
});

hears('fixed: off with a function finds a once listener', 'b', (noting) => {
  const listener = noting('a');
  events.once('scroll', listener);
  events.once('scroll', noting('b'));
  events.off('scroll', listener);
});

hears('fixed: async callbacks are accepted', 'a a', (noting) => {
  events.on('scroll', async () => noting('a')());
});

hears('a listener that is removed during an event is not called', 'c c', (noting) => {
  events.on('scroll', () => events.off('scroll', token));
  const token = events.on('scroll', noting('b'));
  events.on('scroll', noting('c'));
});

test('fixed: a listener that throws is reported, and blocks no other', async (t) => {
  const result = await heardAfter(t, (noting) => {
    events.once('scroll', () => {
      throw new Error('mine');
    });
    events.on('scroll', noting('b'));
    events.on('scroll.down', noting('c'));
  });
  assert.deepEqual(result, { heard: 'b c b c', problems: ['Uncaught Error: mine'] });
});
