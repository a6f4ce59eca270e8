import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { width } from '../support/stage.js';
import { untilEqual } from '../support/until.js';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const { resolve } = createRequire(import.meta.url);

const ladder = [width('narrow', { max: '48rem', group: 'layout' }), width('wide', { min: '48rem', group: 'layout' })];
const boundariesOf = async (site) =>
  (await stage.app.api('GET', `/api/boundaries?site=${site}`)).map(({ source, ...boundary }) => boundary);

/** A site on which a real page has opened at each of these widths. */
async function visited(site, ...widths) {
  for (const width of widths)
    await (await stage.open({ site, boundaries: ladder, viewport: { width, height: 700 } })).close();
  await untilEqual(async () => (await stage.app.api('GET', `/api/reports/summary?site=${site}`)).views, widths.length);
}

test('only the key signs in, the cookie is out of the reach of scripts, and it outlasts a restart', async () => {
  const { page } = stage;
  await page.goto(`${stage.app.url}/dashboard`);
  await page.enter('Admin key', 'a guess');
  await page.keyboard.press('Enter');
  await page.shows('That is not the admin key.');

  await page.signIn();
  assert.equal(await page.evaluate(() => document.cookie), '');
  const cookie = (await page.browserContext().cookies()).find(({ name }) => name === 'viewporthub-dashboard');
  assert.deepEqual([cookie.httpOnly, cookie.sameSite, cookie.path], [true, 'Strict', '/dashboard']);

  await stage.app.kill('SIGTERM');
  await stage.app.start();
  await page.reload();
  await page.press('Sign out');
  await page.shows('Sign in to ViewportHub');
  assert.equal(await page.evaluate(async () => (await fetch('api/sites')).status), 401);
});

test('a new site tells how to get its first data, and the tag that it shows brings it', async () => {
  const { page } = stage;
  await page.signIn('page=sites');
  await page.enter('Id of the new site', 'shop');
  await page.press('Create site');
  await page.shows('Settings of shop');
  await page.press('Overview', 'link');
  await page.shows('No page views in this period yet');

  await stage.open({ site: 'shop', tag: await page.$eval('pre', (pre) => pre.textContent) });

  await page.shows('Page views 1');
});

test('dragging an edge previews the new shares, and changes nothing until it is saved', async () => {
  const { page } = stage;
  await visited('drag', 400, 800, 800, 1300);
  await page.signIn('site=drag');
  await page.shows('narrow 25.0% below 768 px');

  const handle = await page.named('Start of wide', 'slider').waitHandle();
  const { x, y, width: breadth } = await handle.boundingBox();
  await page.mouse.move(x + breadth / 2, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 150, y + 40, { steps: 4 });
  await page.mouse.up();
  await page.shows('narrow 75.0% was 25.0%');
  assert.deepEqual(await boundariesOf('drag'), ladder);

  await page.press('Reset');
  await handle.focus();
  for (const [key, edge] of [
    ['PageUp', 778],
    ['PageUp', 788],
    ['PageUp', 798],
    ['ArrowRight', 799],
    ['ArrowRight', 800],
  ]) {
    await page.keyboard.press(key);
    await page.shows(`narrow 25.0% below ${edge} px`);
  }
  await page.press('Save boundaries');

  await page.shows('Too few views It takes more views to judge 800 px.');
  assert.deepEqual(await boundariesOf('drag'), JSON.parse(JSON.stringify(ladder).replaceAll('48rem', '50rem')));
});

test('boundaries, presets, ladders and settings are edited, and a refusal is shown with its reason', async () => {
  const { page } = stage;
  const ids = async () => (await boundariesOf('edit')).map(({ id }) => id).join(' ');
  await stage.app.api('PUT', '/api/sites/edit', {});
  await page.signIn('page=boundaries&site=edit');

  await page.press('Add a boundary');
  await page.enter('Id', 'tablet');
  await page.enter('From', '900');
  await page.enter('Up to', '40rem');
  await page.enter('Data (JSON)', '{"columns":2}');
  await page.press('Save');
  await page.waitForSelector('dialog [role=alert]');
  await page.enter('From', '481');
  await page.press('Save');
  await page.press('Edit tablet');
  await page.enter('Hysteresis', '8');
  await page.press('Save');
  await page.shows('481 ≤ width < 40rem hysteresis 8');
  assert.deepEqual(await boundariesOf('edit'), [
    width('tablet', { min: 481, max: '40rem', hysteresis: 8, data: { columns: 2 } }),
  ]);

  await page.press('Delete tablet');
  await page.shows('Deleted tablet.');
  await page.press('Add a boundary');
  await page.enter('Id', 'seen');
  await page.enter('Looks at', 'seenFor', 'combobox');
  await page.enter('From', '3s');
  await page.enter('Of the element', '#signup');
  await page.press('Save');
  await page.shows('“From” must be a plain number of seconds');
  await page.enter('From', '1.5');
  await page.press('Save');
  await page.shows('1.5 ≤ seenFor of #signup');
  await page.press('Delete seen');
  await page.shows('Deleted seen.');
  await page.enter('Preset', 'bootstrap', 'combobox');
  await page.press('Apply preset');
  await page.shows('Applied bootstrap.');
  await page.enter('Name of the group', 'layout');
  await page.enter('Steps', 'one = 0, two=60rem');
  await page.press('Apply ladder');
  await untilEqual(ids, 'xs sm md lg xl xxl one two');

  await page.press('Sites', 'link');
  await page.enter('Allowed origins', 'https://a.example, https://*.b.example');
  await page.press('Record page views', 'checkbox');
  await page.press('Save settings');
  await page.shows('Saved.');
  const { allowedOrigins, recording } = await stage.app.api('GET', '/api/sites/edit');
  assert.deepEqual([allowedOrigins, recording], [['https://a.example', 'https://*.b.example'], false]);
  await page.press('Delete site');
  await page.shows('Settings of default');
});

test('what-if counts views, and says what is wrong with a query', async () => {
  const { page } = stage;
  await visited('what-if', 400, 800, 1300);
  await page.signIn('page=queries&site=what-if');
  await page.shows('2 of 3 views');

  await page.enter('Media query', '@media (orientation: portrait)');
  await page.press('Count');
  await page.shows('33.3% 1 of 3 views');
  await page.enter('Media query', '(width > 1px) und (hover)');
  await page.press('Count');
  await page.shows('malformed at position 15');
});

test("the audit finds in Bootstrap's CSS the rules that the browser finds, and imports the chosen ones", async () => {
  const { page } = stage;
  const file = resolve('bootstrap/dist/css/bootstrap.min.css');
  await visited('audit', 400, 800, 1300);
  await page.signIn('page=queries&site=audit');

  await (await page.waitForSelector('input[type=file]')).uploadFile(file);

  await page.shows('(width >= 768px) 66.7% 2');
  assert.match(
    await page.text(),
    /\(width >= 1400px\) Too few views 0\.0% 0 \d+ \(min-width:1400px\) Line \d, column \d{4,} /,
  );
  const rules = await page.$$eval('tbody tr', (rows) => rows.map((row) => +row.cells[3].textContent));
  const inBrowser = await page.evaluate(
    (css) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      const within = ({ cssRules = [] }) => [...cssRules].flatMap((rule) => [rule, ...within(rule)]);
      return within(sheet).filter((rule) => rule instanceof CSSMediaRule).length;
    },
    await readFile(file, 'utf8'),
  );
  assert.ok(inBrowser > 100);
  assert.equal(
    rules.reduce((sum, count) => sum + count),
    inBrowser,
  );

  await page.press('(width >= 992px)', 'checkbox');
  await page.press('Import 1 boundary');
  await page.shows('Imported min-width-992px.');
  assert.deepEqual(await boundariesOf('audit'), [...ladder, { id: 'min-width-992px', query: '(width >= 992px)' }]);
});

test('live pages and their crossings arrive, and a path stays text', async () => {
  const { page } = stage;
  const markup = '/<img/src=x/onerror=alert(1)>';
  const visitor = await stage.open({ site: 'live', boundaries: ladder });
  await page.signIn('page=live&site=live');
  await page.shows('1 open page');

  await visitor.resize(500);
  await page.shows('enters narrow');
  await visitor.evaluate(
    (path) => seen.sockets[0].send(`${JSON.stringify({ type: 1, target: 'Report', arguments: [{ path }] })}\x1e`),
    markup,
  );
  await page.shows(`${markup} 500 × 700`);
  await visitor.close();
  await page.shows('0 open pages');

  await page.press('Reading', 'link');
  await page.named(markup, 'link').wait();
  assert.equal(await page.$('main img'), null);
});

test("an edit does not overwrite somebody else's", async () => {
  const { page } = stage;
  await stage.app.api('PUT', '/api/boundaries?site=both', [width('wide', { at: 768 })]);
  await page.signIn('page=boundaries&site=both');
  await page.press('Edit wide');

  await stage.app.api('PUT', '/api/boundaries/wide?site=both', width('wide', { at: 900 }));
  await page.enter('Hysteresis', '8');
  await page.press('Save');

  await page.shows('Somebody else has changed this');
  assert.deepEqual(await boundariesOf('both'), [width('wide', { at: 900 })]);
});

test("a site's settings do not overwrite somebody else's, but a new boundary is no conflict", async () => {
  const { page, app } = stage;
  await app.api('PUT', '/api/sites/shared', {});
  await page.signIn('page=sites&site=shared');
  await page.shows('Settings of shared');
  await app.api('PUT', '/api/sites/shared', { pace: 500 });
  await page.press('Save settings');
  await page.shows('Somebody else has changed this');
  assert.equal((await app.api('GET', '/api/sites/shared')).pace, 500);

  await app.api('PUT', '/api/sites/shared', {});
  await app.api('PUT', '/api/boundaries?site=shared', [width('wide', { at: 768 })]);
  await page.press('Save settings');
  await page.shows('Saved.');
});

test("a site's form edits its path rules, and the overview says what they left out", async () => {
  const { page, app } = stage;
  await app.api('PUT', '/api/sites/ruled', { pathRules: [{ match: '/old' }, { match: '/*', as: '/any' }] });
  await page.signIn('page=sites&site=ruled');
  await page.press('Remove rule 1');
  await page.press('Add a rule');
  await page.waitForSelector('[aria-label="Paths, rule 2"]:focus');
  await page.enter('Paths, rule 2', 'reset/*');
  await page.press('Record, rule 2', 'checkbox');
  await page.press('Up, rule 2');
  await page.press('Record pages in frames', 'checkbox');
  await page.press('Save settings');
  await page.waitForSelector('[aria-label="Paths, rule 1"]:invalid:focus');
  await page.enter('Paths, rule 1', '/*/*/*/*/*');
  await page.press('Save settings');
  await page.shows('pathRules[0].match must');
  await page.enter('Paths, rule 1', '/reset/*');
  await page.press('Save settings');
  await page.shows('Saved.');

  const { pathRules, recordBots, recordFrames } = await app.api('GET', '/api/sites/ruled');
  assert.deepEqual(pathRules, [
    { match: '/reset/*', record: false },
    { match: '/*', as: '/any' },
  ]);
  assert.deepEqual([recordBots, recordFrames], [false, true]);

  await stage.open({ site: 'ruled', path: '/reset/8f3a' });
  await page.press('Overview', 'link');
  await page.shows('1 view left out: 1 by a path rule');
  await page.shows('No page views in this period yet');
});

test('a path is shown as in the address bar, and its link filters by it', async () => {
  const { page } = stage;
  await stage.open({ site: 'french', path: '/caf%C3%A9' });
  await stage.open({ site: 'french', path: '/tea' });
  await untilEqual(async () => (await stage.app.api('GET', '/api/reports/summary?site=french')).views, 2);
  await page.signIn('page=live&site=french');
  await page.shows('/café');

  await page.press('Reading', 'link');
  await page.press('/café', 'link');
  await page.press('Overview', 'link');

  await page.shows('Page views 1');
});
