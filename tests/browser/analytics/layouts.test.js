// The dashboard's pages on broken layouts and on reading, from real visits.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectRaw } from '../support/raw-page.js';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const texts = (selector) =>
  // biome-ignore lint/performance/useDomNodeTextContent: it is what a user sees, with space between the parts.
  stage.page.$$eval(selector, (all) => all.map((one) => one.innerText.replace(/\s+/g, ' ').trim()));

test('a fault is drawn on its widths, and its cause stays text', async () => {
  const { app, page } = stage;
  await app.api('POST', '/api/sites', { id: 'text' });
  const overflowElement = '<img src=x onerror=alert(1)>';
  for (const width of [350, 699]) {
    const visitor = await connectRaw(app, 'text');
    await visitor.invoke('Report', { width, height: 700, overflow: 20, overflowElement });
    visitor.socket.close();
  }

  await page.signIn('page=layouts&site=text');

  await page.shows(`: ${overflowElement}`);
  const drawn = await (await page.waitForSelector('.width-strip')).evaluate((strip) => {
    const { left, right } = strip.querySelector('.range').getBoundingClientRect();
    const middleOf = (label) => {
      const box = [...strip.querySelectorAll('small')]
        .find((tick) => tick.textContent === label)
        .getBoundingClientRect();
      return box.left + box.width / 2;
    };
    return [left, right].map((x) =>
      Math.round(200 + (800 * (x - middleOf('200'))) / (middleOf('1000') - middleOf('200'))),
    );
  });
  assert.deepEqual(drawn, [350, 700]);
});

test('synthetic traffic has a layout that is broken, and one that has stopped', async () => {
  const { app, page } = stage;
  const { site } = await app.api('POST', '/api/synthetic-traffic');

  await page.signIn(`page=layouts&site=${site}`);

  await page.shows('later views at these widths were sound.');
  const [broken, stopped, ...others] = await texts('.faults li > :first-child');
  assert.match(broken, /^Broken \/pricing scrolls sideways from 320 to \d+ px, .* since \w+day: table#prices /);
  assert.match(stopped, /^Stopped \/ scrolled sideways from 768 to \d+ px, .* views from .+ to .+: img\.hero /);
  assert.deepEqual(others, []);
});
