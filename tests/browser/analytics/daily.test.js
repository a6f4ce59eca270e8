// Segments, comparisons, the time zone, suggested breakpoints and read-only links, as people use them.
import assert from 'node:assert/strict';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { compile } from 'tailwindcss';
import { until, untilEqual } from '../support/until.js';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const site = 'synthetic-demo';
let filled;
const fill = () => (filled ??= stage.app.api('POST', '/api/synthetic-traffic'));
const report = (name, more) => stage.app.api('GET', `/api/reports/${name}?${new URLSearchParams({ site, ...more })}`);
const number = (value) => value.toLocaleString('en');
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);
const snippets = () => stage.page.$$eval('.snippet pre', (all) => all.map((one) => one.textContent));

async function type(label, text) {
  await stage.page.enter(label, text, 'searchbox');
  await stage.page.keyboard.press('Enter');
}

async function choose(label, text) {
  const list = await stage.page.named(label, 'combobox').waitHandle();
  const find = (select, text) => [...select.options].find((option) => option.text === text)?.value;
  await list.select(await until(() => list.evaluate(find, text)));
}

test('a segment is picked or typed, and Back brings back the one before', async () => {
  const { page } = stage;
  await fill();
  const views = async (query) => `Page views ${number((await report('what-if', { query })).matching)} `;
  await page.signIn(`site=${site}`);

  await choose('Visitors', 'devices: tablet');
  await page.shows(await views('(min-width: 481px) and (max-width: 768.9px)'));
  await choose('Visitors', 'Dark mode');
  await page.shows(await views('(prefers-color-scheme: dark)'));
  await type('Segment', 'touch');
  await page.shows(await views('(pointer: coarse)'));
  await page.goBack();

  await page.shows(await views('(prefers-color-scheme: dark)'));
  assert.equal(
    await page
      .named('Visitors', 'combobox')
      .map((list) => list.selectedOptions[0].text)
      .wait(),
    'Dark mode',
  );
});

test('a segment that cannot match and dates that are reversed say so, and offer a way out', async () => {
  const { page } = stage;
  await fill();
  await page.signIn(`site=${site}&from=${daysAgo(2)}&to=${daysAgo(5)}`);
  await page.shows(`The period ends on ${daysAgo(5)}, before it starts on ${daysAgo(2)}.`);
  await page.press('Swap the dates', 'link');
  await page.shows('Page views');

  await type('Segment', '(min-width: 900px) and (max-width: 500px)');
  await page.shows('No view can ever match (min-width: 900px) and (max-width: 500px)');
  await type('Segment', '(min-width: 9000px)');
  await page.shows('No view in this period matches (min-width: 9000px).');
  await type('Segment', '(min-width:');
  await page.shows('The segment is malformed');
  await page.press('Remove the segment', 'link');
  await page.shows('Page views');
});

test('a comparison tells a real change from chance, within the segment', async () => {
  const { page } = stage;
  await fill();
  const query = '(pointer: coarse)';
  const before = await report('what-if', { query, from: daysAgo(28), to: daysAgo(15) });
  await page.signIn(`site=${site}&from=${daysAgo(14)}&to=${daysAgo(1)}&segment=${query}`);

  await choose('Compare with', 'Previous period');

  // Synthetic traffic grows from week to week, and its visitors stay the same.
  await page.shows(`was ${number(before.matching)}: ▲ higher`);
  await until(async () => /Engaged, on average [^:]+ was [^:]+: within chance/.test(await page.text()));
  await page.press('Media queries', 'link');
  await page.shows(`of ${number(before.matching)}: within chance`);
  await page.goBack();
  await page.goBack();
  await until(async () => /Page views [\d,]+ Visible/.test(await page.text()));
});

test("the site's time zone is set in its editor, and decides which day today is", async () => {
  const { page, app } = stage;
  // At any hour, one of these is on another day than UTC, and is not about to leave it.
  const [zone, hours] = new Date().getUTCHours() >= 11 ? ['Pacific/Kiritimati', 14] : ['Etc/GMT+12', -12];
  await app.api('PUT', '/api/sites/zoned', {});
  await page.signIn('page=sites&site=zoned&days=1');
  await page.enter('Time zone', 'Berlin', 'combobox');
  await page.press('Save settings');
  await page.shows('timeZone must be an IANA name');
  await page.enter('Time zone', zone, 'combobox');
  await page.press('Save settings');
  await page.shows('Saved.');

  const today = daysAgo(-hours / 24);
  const asked = page.waitForRequest((request) => request.url().includes(`from=${today}&to=${today}`));
  await page.press('Overview', 'link');

  await asked;
  await page.shows(`Period (${zone})`);
});

test('suggested breakpoints work as CSS and as a Tailwind theme, and can be applied', async () => {
  const { page, app } = stage;
  await fill();
  const { rows, split, presentSplit } = await report('breakpoints', { steps: 3 });
  const edges = rows.filter((row) => row.ladder === 'suggested').map((row) => row.minWidth);
  await page.signIn(`site=${site}`);
  await page.press('Suggest breakpoints');
  await choose('Steps', '3');
  await untilEqual(async () => (await snippets())[0]?.match(/@media/g).length, 2);
  await page.shows(`Its edges are near ${number(split)} of`);
  await page.shows(`Those of devices are near ${number(presentSplit)} `);

  const [css, theme] = await snippets();
  const built = (await compile(`@theme { --breakpoint-lg: 64rem; } ${theme} @tailwind utilities;`)).build([
    'sm:flex',
    'md:grid',
    'lg:block',
  ]);
  const widthsIn = (text) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(text);
    const rules = [...sheet.cssRules].map((rule) => rule.cssRules[0]?.media ?? rule.media);
    return rules.map((media) => +media.mediaText.match(/(\d+)px/)[1]);
  };
  assert.deepEqual(await page.evaluate(widthsIn, css), edges.slice(1));
  assert.deepEqual(await page.evaluate(widthsIn, built), edges.slice(1));

  await page.press('Apply');
  await page.shows(`Those of suggested are near ${number(split)} `);
  await page.shows(`from ${edges[2]} px`);
  const applied = (await app.api('GET', `/api/boundaries?site=${site}`)).filter(({ group }) => group === 'suggested');
  assert.deepEqual(
    applied.map(({ at, min = at ?? 0 }) => min),
    edges,
  );
  await choose('Visitors', 'suggested: suggested-md');
});

test('a colleague sees the reports by a link, and nothing else, until it is revoked', async (t) => {
  const { page, app } = stage;
  await fill();
  await page.signIn(`page=sites&site=${site}`);
  await page.enter('Who it is for', 'Ann <b>');
  await page.press('Create link');
  await page.shows('Copy the link for Ann <b> now.');
  const link = (await snippets())[1];
  const secret = link.split('link=')[1];
  await page.press('Sign out');
  await page.shows('Admin key');

  const downloadPath = await mkdtemp(join(tmpdir(), 'viewport-hub-'));
  t.after(() => rm(downloadPath, { recursive: true }));
  await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath });
  const [sent, failed] = [[], []];
  page.on('request', (request) => sent.push(`${request.url().split('#')[0]} ${request.headers().referer}`));
  page.on('response', (response) => response.status() >= 400 && failed.push(response.url()));
  await page.goto(`${link}&page=live&suggest=auto`);
  await page.shows('Tailwind theme');
  await page.press('Widths as CSV', 'link');
  await untilEqual(() => readdir(downloadPath), [`${site}-widths.csv`]);
  assert.match(await readFile(join(downloadPath, `${site}-widths.csv`), 'utf8'), /pixels,views,share\r\n\d/);
  assert.doesNotMatch(await page.text(), /Live|Sites|Sign out|Apply/);
  for (const name of await page.$$eval('nav a', (all) => all.map((one) => one.textContent))) {
    await page.press(name, 'link');
    await until(async () => (await page.title()).startsWith(name) && !(await page.text()).includes('Loading…'));
  }
  assert.deepEqual(failed, []);
  assert.ok(!`${sent} ${app.output}`.includes(secret));

  await page.signIn(`page=sites&site=${site}`);
  await page.press('Revoke Ann <b>');
  await page.shows('Revoked the link');
  await page.goto(link);
  await page.shows('This link does not work');
});
