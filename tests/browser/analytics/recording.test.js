import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { startServer } from '../support/app.js';
import { useStage } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage({ start: startServer });

const tall = (pixels) => `<div id="content" style="height: ${pixels}px"></div>`;
const report = (site, name, more = '') => stage.app.api('GET', `/api/reports/${name}?site=${site}&${more}`);

/** Waits until each path has these views, scrollable views, and views that reached 25, 50, 75 and 100%. */
const untilFunnel = (site, expected) =>
  untilEqual(async () => {
    const { rows } = await report(site, 'scroll', 'by=path');
    const counts = (row) => [row.views, row.scrollable, row.reached25, row.reached50, row.reached75, row.reached100];
    return Object.fromEntries(rows.map((row) => [row.name, counts(row)]));
  }, expected);

test('focused for 3 s, unfocused for 10 s and hidden twice is about 3 s engaged and 13 s visible', async () => {
  // A frame loses the focus for real when its parent takes it, and stays visible.
  const { site, url } = await stage.publish({ body: '<input>' });
  await stage.app.api('PUT', `/api/sites/${site}`, { recordFrames: true });
  const page = await stage.browser.newPage();
  const other = await stage.browser.newPage();
  await page.bringToFront();

  // On a busy machine each change takes a while, so it is known only to lie between two moments.
  let frame;
  const change = async (act, fields) => {
    const earliest = performance.now() / 1000;
    await act();
    await frame.onHub(fields);
    return { earliest, latest: performance.now() / 1000 };
  };
  const opened = await change(
    async () => {
      await page.goto(stage.website.add(`<input autofocus><iframe src="${url}"></iframe>`));
      frame = stage.watch(page.frames()[1], site);
    },
    { visible: true, focused: false },
  );
  const focused = await change(() => frame.focus('input'), { focused: true });
  await pause(3000);
  const blurred = await change(() => page.focus('input'), { visible: true, focused: false });
  await pause(10_000);
  const hidden = await change(() => other.bringToFront(), { visible: false });
  await pause(2000);
  await page.close();
  await other.close();
  await untilEqual(() => stage.app.api('GET', `/api/pages?site=${site}`), []);

  const isBetween = (seconds, from, to) => seconds >= to.earliest - from.latest && seconds <= to.latest - from.earliest;
  let summary;
  await until(
    async () => {
      summary = await report(site, 'summary');
      return isBetween(summary.engagedSeconds, focused, blurred) && isBetween(summary.visibleSeconds, opened, hidden);
    },
    () => JSON.stringify({ summary, opened, focused, blurred, hidden }),
  );
  assert.equal(summary.views, 1);
});

test('a placeholder that was read to its end and then grows leaves no lasting 100%', async () => {
  const page = await stage.open({ path: '/growing', body: tall(1000) });
  await page.scroll(300);
  await untilFunnel(page.site, { '/growing': [1, 1, 1, 1, 1, 1] });

  await page.evaluate(() => content.style.setProperty('height', '5000px'));

  await untilFunnel(page.site, { '/growing': [1, 1, 0, 0, 0, 0] });
});

test('a page that cannot scroll is not counted as read to its end', async () => {
  const page = await stage.open({ path: '/short', body: tall(200) });

  await untilFunnel(page.site, { '/short': [1, 0, 0, 0, 0, 0] });
});

test('of a flick to the bottom and back the deepest point counts', async () => {
  const page = await stage.open({ path: '/flick', body: tall(5000) });

  await page.evaluate(async () => {
    for (const top of [5000, 0]) {
      scrollTo(0, top);
      await new Promise((resolve) => addEventListener('scroll', resolve, { once: true }));
    }
  });

  await untilFunnel(page.site, { '/flick': [1, 1, 1, 1, 1, 1] });
});

test('a scroll to 90% counts though the page is left at once', async () => {
  const page = await stage.open({ path: '/left', body: tall(5000) });

  await page.evaluate((next) => {
    scrollTo(0, 3800);
    location.href = next;
  }, stage.website.add('Elsewhere'));

  await untilFunnel(page.site, { '/left': [1, 1, 1, 1, 1, 0] });
});

test('pushState starts a view and gives what was pending to the old one; replaceState starts none', async () => {
  const page = await stage.open({ path: '/first', body: tall(5000) });

  await page.evaluate(async () => {
    scrollTo(0, 2000);
    await new Promise((resolve) => addEventListener('scroll', resolve, { once: true }));
    history.pushState(null, '', '/second');
    scrollTo(0, 0);
  });
  await page.onHub({ path: '/second' });
  await page.evaluate(() => history.replaceState(null, '', '/second?email=someone'));
  await page.scroll(700);

  await untilFunnel(page.site, { '/first': [1, 1, 1, 1, 0, 0], '/second': [1, 1, 1, 0, 0, 0] });
});

test('a view keeps its media features and load times, and stays one through a crash of the server', async () => {
  const page = await stage.open({
    path: '/kept',
    body: tall(5000),
    viewport: { width: 390, height: 800, deviceScaleFactor: 3, hasTouch: true },
  });
  const whatIf = (query) => report(page.site, 'what-if', `query=${encodeURIComponent(query)}`);
  await until(async () => (await report(page.site, 'summary')).completeMedian > 0);

  await stage.app.kill();
  await page.resize(900);
  await page.scroll(5000);
  await stage.app.start();

  await untilFunnel(page.site, { '/kept': [1, 1, 1, 1, 1, 1] });
  assert.deepEqual(await whatIf('(width: 390px) and (resolution: 3x) and (pointer: coarse)'), {
    views: 1,
    matching: 1,
  });
  assert.deepEqual(await whatIf('(width > 390px), (prefers-reduced-motion)'), { views: 1, matching: 0 });
});
