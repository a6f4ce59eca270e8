// The dashboard's pages on broken layouts and on reading, from real visits.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectRaw } from '../support/raw-page.js';
import { width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const report = (name, site) => stage.app.api('GET', `/api/reports/${name}?site=${site}`);
const texts = (selector) =>
  // biome-ignore lint/performance/useDomNodeTextContent: it is what a user sees, with space between the parts.
  stage.page.$$eval(selector, (all) => all.map((one) => one.innerText.replace(/\s+/g, ' ').trim()));

const WIDTHS = [
  320, 344, 360, 375, 390, 393, 412, 430, 480, 540, 600, 640, 768, 820, 1024, 1180, 1280, 1366, 1440, 1920,
];

test('a table that is too wide is named with its path and widths, and nothing else is', async (t) => {
  const site = 'small';
  await stage.app.api('POST', '/api/sites', { id: site, recordBots: true });
  const table = '<table id="prices" style="width: 590px"><tr><td>Free<td>Team<td>Company</table>';
  const bodies = {
    '/': '<h1>Welcome</h1><div style="overflow-x: auto"><div style="width: 3000px">A carousel</div></div>',
    '/about': `<a href="#end" style="position: absolute; left: -9999px">Skip</a><div style="overflow-x: auto">${table}</div>`,
    '/pricing': `<main><section><h1>Prices</h1>${table}</section></main>`,
  };
  const urls = [];
  for (const [path, body] of Object.entries(bodies)) urls.push((await stage.publish({ site, path, body })).url);

  // A browser profile for each visitor keeps all their tabs on show, so a few can visit at once.
  const waiting = [...WIDTHS];
  const visitor = async () => {
    const context = await stage.browser.createBrowserContext();
    t.after(() => context.close());
    const page = await context.newPage();
    for (let width = waiting.pop(); width; width = waiting.pop()) {
      await page.goto('about:blank');
      await page.setViewport({ width, height: 700 });
      for (const url of urls) {
        await page.goto(url);
        await page.waitForFunction(() => window.viewportHub?.id);
        // The browser says whether there is anything to wait for.
        const { id, overflow } = await page.evaluate(() => ({
          id: viewportHub.id,
          overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
        }));
        await until(async () => {
          const { snapshot } =
            (await stage.app.api('GET', `/api/pages?site=${site}`)).find((live) => live.id === id) ?? {};
          return snapshot?.loaded === 'complete' && (!overflow || snapshot.overflowElement);
        });
      }
    }
  };
  await Promise.all([visitor(), visitor(), visitor(), visitor()]);
  await untilEqual(async () => (await report('overflow', site)).checkedViews, 60);

  await stage.page.signIn(`site=${site}`);
  await stage.page.press('Layouts', 'link');
  await stage.page.shows('10 of 20 views.');
  const [sentence, ...others] = await texts('.faults .sentence');
  assert.match(
    sentence,
    /^\/pricing scrolls sideways from 320 to 540 px, by up to 270 px, in 50% of its views (today|since yesterday): table#prices$/,
  );
  assert.deepEqual(others, []);
});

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

test('each layout has its scroll map, and its share of views that saw the button', async () => {
  const { app, page } = stage;
  const site = 'reading';
  await app.api('POST', '/api/sites', { id: site, recordBots: true });
  const content = {
    site,
    boundaries: [
      width('phone', { max: 768, group: 'layout' }),
      width('desk', { min: 768, group: 'layout' }),
      { id: 'cta', metric: 'inView', element: '#signup', at: 50 },
    ],
    body: '<div style="height: 4000px"><button id="signup" style="position: absolute; top: 1500px">Sign up</button></div>',
  };
  for (const [index, [width, height, top]] of [
    [400, 400, 0],
    [400, 400, 1280],
    [1200, 1600, 0],
  ].entries()) {
    const visitor = await stage.open({ ...content, viewport: { width, height } });
    await until(async () => (await report('scroll-map', site)).fold.views === index + 1);
    await visitor.scroll(top);
    await visitor.onHub({ scrollTop: top });
    await until(async () => {
      const [row] = (await report('seen', site)).rows;
      return row?.views === index + 1 && row.seen === index;
    });
    await visitor.close();
    await until(async () => (await app.api('GET', `/api/pages?site=${site}`)).length === 0);
  }

  await page.signIn(`page=reading&site=${site}`);
  await page.shows('cta #signup 50% of it on screen All views 66.7% 2 of 3 phone 50.0% 1 of 2 desk 100.0% 1 of 1');
  await page.named('Depth 50%', 'slider').fill('42');

  await untilEqual(
    async () => (await texts('.scroll-maps li')).slice(1),
    [
      'phone 50.0% get to 42% 1 of 2 50.0% never scrolled 1 of 2 10% is above the fold',
      'desk 0.0% get to 42% 0 of 1 100.0% never scrolled 1 of 1 40% is above the fold',
    ],
  );
});
