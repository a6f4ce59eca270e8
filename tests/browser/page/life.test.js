import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describe, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage();
const wide = width('wide', { at: 768 });
const away = { id: 'away', metric: 'visible', is: false };
const livePages = (site) => stage.app.api('GET', `/api/pages?site=${site}`);

test('switching tabs crosses the visibility, and the focus is reported', async () => {
  const page = await stage.open({ boundaries: [away] });
  await page.onHub({ visible: true, focused: true });

  await stage.open();
  await page.expect('+away');
  await page.onHub({ visible: false, focused: false });
  await page.bringToFront();
  await page.expect('-away');
});

test('a page that comes back from the back/forward cache has one connection and the current size', async () => {
  const page = await stage.open({ boundaries: [wide] });
  await page.evaluate(() => addEventListener('pageshow', ({ persisted }) => Object.assign(window, { persisted })));

  await page.goto(stage.website.add('elsewhere'));
  await untilEqual(() => livePages(page.site), []);
  await page.resize(500);
  await page.goBack();

  await until(() => page.evaluate(() => window.persisted));
  await page.onHub({ width: 500, visible: true });
  await page.expect('*wide', '-wide');
  assert.equal(
    await page.evaluate(() => seen.sockets.filter((socket) => socket.readyState === WebSocket.OPEN).length),
    1,
  );
});

test('the last state is flushed when the page is left at once', async () => {
  const boundaries = [{ id: 'read', metric: 'scrollPercent', at: 90 }, away];
  const page = await stage.open({ boundaries, body: '<div style="height: 5700px"></div>' });

  await page.evaluate((url) => {
    scrollTo(0, 4500);
    location.href = url;
  }, stage.website.add('elsewhere'));

  await untilEqual(async () => (await stage.app.heard(page.site)).map(describe), ['+read', '+away']);
});

test('a prerendered page sends nothing until it is shown', async () => {
  const tellWhenLoaded = `<script>addEventListener('viewporthub', () => addEventListener('load', () =>
    localStorage.setItem('early', JSON.stringify([document.prerendering, seen.sockets.length]))))</script>`;
  const { site, url } = await stage.publish({ boundaries: [wide], head: tellWhenLoaded });
  const rules = JSON.stringify({ prerender: [{ urls: [url] }] });
  const page = await stage.open({ body: `<script type="speculationrules">${rules}</script><a href="${url}">next</a>` });

  await untilEqual(() => page.evaluate(() => localStorage.getItem('early')), '[true,0]');
  assert.deepEqual(await livePages(site), []);
  await page.click('a');

  await untilEqual(async () => (await stage.app.heard(site)).map(describe), ['*wide']);
});
