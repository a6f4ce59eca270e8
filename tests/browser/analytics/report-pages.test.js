// How the dashboard's pages with reports follow the address, the filters and new views.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { startServer } from '../support/app.js';
import { connectRaw } from '../support/raw-page.js';
import { width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const ladder = (group, edge) => [
  width(`${group}-narrow`, { max: edge, group }),
  width(`${group}-wide`, { min: edge, group }),
];
const fieldValue = (label) =>
  stage.page.$$eval('label', (all, label) => all.find((one) => one.textContent === label)?.control.value, label);

async function record(site, ...snapshots) {
  const views = async () => (await stage.app.api('GET', `/api/reports/summary?site=${site}`)).views;
  const before = await views();
  for (const snapshot of snapshots) {
    const page = await connectRaw(stage.app, site);
    await page.invoke('Report', { width: 1000, height: 700, clientHeight: 700, ...snapshot });
    page.socket.close();
  }
  await untilEqual(views, before + snapshots.length);
}

async function createSite(site, boundaries, ...snapshots) {
  await stage.app.api('PUT', `/api/boundaries?site=${site}`, boundaries);
  await record(site, ...snapshots);
}

test('Back brings back the dates, and an empty period offers the days that have views', async () => {
  const { page } = stage;
  await createSite('dates', [], {});
  await page.signIn('site=dates&days=custom&from=2025-01-01&to=2025-01-31');
  await page.shows('This site has 1 view on other days.');

  await page.$eval('input[type=date]', (input) => {
    input.value = '2025-01-15';
    input.dispatchEvent(new Event('change'));
  });
  await until(() => page.url().includes('from=2025-01-15'));
  await page.goBack();

  await untilEqual(() => fieldValue('From'), '2025-01-01');
  await page.press('Show all days', 'link');
  await page.shows('Page views 1');
});

test('Back does not visit the dates that a typed one passed through', async () => {
  const { page } = stage;
  await createSite('typed', [], {});
  await page.signIn('site=typed&days=custom&from=2025-01-01&to=2025-12-31');

  await (await page.waitForSelector('input[type=date]')).focus();
  await page.keyboard.type('11112025');
  await until(() => page.url().includes('from=2025-11-11'));
  await page.goBack();

  await untilEqual(() => fieldValue('From'), '2025-01-01');
});

test('a pasted address finds its path', async () => {
  const { page } = stage;
  await createSite('pasted', [], {});
  await page.signIn('site=pasted');

  for (const [address, path] of [
    ['https://shop.example/a?utm_source=mail#top', '/a'],
    ['shop.example/b', '/b'],
    ['localhost:3000/?x=1#/route', '/#/route'],
    ['/?p=12', '/?p=12'],
  ]) {
    await page.enter('Path', address, 'searchbox');
    await page.keyboard.press('Enter');
    await untilEqual(() => fieldValue('Path'), path);
  }
});

test('the overview follows new views, and keeps a preview and what is being typed', async () => {
  const { page } = stage;
  await createSite('follow', ladder('a', 768), { width: 400 });
  await page.signIn('site=follow&days=1');
  await page.named('Start of a-wide', 'slider').click();
  await page.keyboard.press('PageUp');
  await page.shows('a-narrow 100.0% below 778 px 1 of 1');
  await page.named('Path', 'searchbox').click();
  await page.keyboard.type('/half');

  await record('follow', { width: 1000 });

  await page.shows('Page views 2');
  await page.shows('a-narrow 50.0% below 778 px 1 of 2');
  assert.equal(await fieldValue('Path'), '/half');
});

test('today is shown among the days before it', async () => {
  const { page } = stage;
  await createSite('today', [], {});
  const timeline = page.waitForResponse((response) => response.url().includes('reports/timeline'));

  await page.signIn('site=today&days=1');

  assert.equal((await (await timeline).json()).rows.length, 14);
  await page.shows('The days before this period are grey.');
});

test("advice is about the chosen group's edges, and says what a move changes", async () => {
  const { page, app } = stage;
  const { site } = await app.api('POST', '/api/synthetic-traffic');
  await app.api('PUT', `/api/boundaries?site=${site}`, [...ladder('a', 392), ...ladder('b', 3000)]);
  const [{ quietWidth, movedViews }] = (await app.api('GET', `/api/reports/advice?site=${site}`)).rows;
  await page.signIn(`site=${site}`);

  await page.shows('392 px (a-narrow, a-wide) splits a crowd');
  await page.shows(`the nearest quiet width, changes ${movedViews.toLocaleString('en')} views.`);
  assert.doesNotMatch(await page.text(), /3000 px/);
  await page.press(`Try ${quietWidth} px`);
  await page.shows(`below ${quietWidth} px`);

  await page.enter('Group', 'b', 'combobox');
  await page.shows('Quiet No crowd is split at 3000 px.');
  assert.doesNotMatch(await page.text(), /Crowded|preview/);
});

test('the what-if query and the stylesheet are still there after another page', async () => {
  const { page } = stage;
  await createSite('kept', [], { width: 400 }, {}, {}, {});
  await page.signIn('page=queries&site=kept');
  await page.enter('Media query', '(max-width: 500px)');
  await page.press('Count');
  const file = createRequire(import.meta.url).resolve('bootstrap/dist/css/bootstrap-grid.min.css');
  await (await page.waitForSelector('input[type=file]')).uploadFile(file);
  await page.shows('(width >= 576px)');

  await page.press('Reading', 'link');
  await page.shows('How far people get');
  await page.press('Media queries', 'link');

  await page.shows('25.0% 1 of 4 views');
  await page.shows('(width >= 576px)');
  assert.equal(await fieldValue('Media query'), '(max-width: 500px)');
});

test('a mistyped path says so, and a pasted address is taken as its path', async () => {
  const { page } = stage;
  await createSite('typo', [], { path: '/pricing' }, { path: '/' });
  await page.signIn('site=typo&path=/pricnig');
  await page.shows('No view in this period matches /pricnig.');
  assert.doesNotMatch(await page.text(), /Paste this tag/);
  await page.press('Show all views', 'link');
  await page.shows('Page views 2');

  await page.enter('Path', 'https://shop.example/pricing', 'searchbox');
  await page.keyboard.press('Enter');

  await page.shows('Page views 1');
});

test('tables sort, and show what their shares are of', async () => {
  const { page } = stage;
  const long = { path: '/b', scrollHeight: 4000 };
  const paths = () =>
    page.$$eval('[aria-label="Table of reading by path"] td.name', (all) => all.map((one) => one.textContent).join());
  await createSite(
    'sort',
    [],
    { path: '/b' },
    long,
    long,
    { ...long, scrollTop: 1000 },
    { path: '/a' },
    { path: '/c' },
  );
  await page.signIn('page=reading&site=sort');
  await page.shows('/b 4 3 33.3%');

  await page.press('Path');
  await untilEqual(paths, '/a,/b,/c');
  await page.press('Path');
  await untilEqual(paths, '/c,/b,/a');
  await page.press('Views');
  await untilEqual(paths, '/b,/a,/c');
});

test('a segment narrows every page, and a wrong one says what is wrong', async () => {
  const { page } = stage;
  await createSite('segment', [], { width: 400, path: '/phone' }, { path: '/desk' }, { path: '/desk' });
  await page.signIn('site=segment');
  const narrowTo = async (segment) => {
    await page.enter('Segment', segment, 'searchbox');
    await page.keyboard.press('Enter');
  };

  await narrowTo('(max-widht: 500px)');
  await page.shows("'max-widht' is not a known media feature");
  await narrowTo('@media (max-width: 500px)');

  await page.shows('Page views 1');
  await page.press('Reading', 'link');
  await page.shows('/phone');
  assert.doesNotMatch(await page.text(), /\/desk/);
  await page.press('Media queries', 'link');
  await page.shows('0 of 1 view');
});

test("a boundary's share is of the views of its own paths", async () => {
  const pricing = { path: '/pricing' };
  await createSite('own', [width('table', { min: 768, paths: ['/pricing'] })], pricing, { ...pricing, width: 400 }, {});

  await stage.page.signIn('site=own');

  await stage.page.shows('table 50.0% 1 of 2');
});

test('a full store is shown', async (t) => {
  const { app, page } = stage;
  stage.app = await startServer({ 'Analytics:MaxMegabytes': 1 });
  const full = stage.app;
  t.after(async () => {
    stage.app = app;
    await full.stop();
  });
  await full.api('POST', '/api/synthetic-traffic');

  await page.signIn('page=reading');

  await page.shows('The store is full. No site records new views.');
});
