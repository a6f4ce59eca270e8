import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { SignJWT } from 'jose';
import { adminKey, startApp, startServer } from '../support/app.js';
import { until, untilEqual } from '../support/until.js';
import { useDashboard } from './dashboard.js';

const TITLE = 'Pages that were refused or left out';
const secret = 'a-secret-of-at-least-thirty-two-bytes';

const problemsOf = (page, site) =>
  page.evaluate(async (site) => (await (await fetch(`api/problems?site=${site}`)).json()).problems, site);

const noLongerShows = (page, text) => until(async () => !(await page.text()).includes(text));

describe('on the standalone server', () => {
  const stage = useDashboard(() => startServer({ TokenSecret: secret }));

  /** Makes a site with these settings, and opens its empty dashboard. */
  async function watchSite(site, settings = {}) {
    await stage.app.api('PUT', `/api/sites/${site}`, settings);
    await stage.page.signIn(`site=${site}`);
    await stage.page.shows('No page views in this period yet');
  }

  async function visit(t, url, prepare) {
    const tab = await stage.browser.newPage();
    t.after(() => tab.close());
    await prepare?.(tab);
    await tab.goto(url);
    return tab;
  }

  test('a wrong origin shows by itself, only for its site, and its remedy brings the view', async () => {
    const { page, website } = stage;
    await watchSite('shop', { allowedOrigins: ['https://shop.example'] });
    assert.ok(!(await page.text()).includes(TITLE));

    await stage.open({ site: 'shop', connects: false });
    await page.shows(`Refused The origin is not allowed ${website.origin}, within the last minute`);
    await stage.app.api('PUT', '/api/sites/other', { allowedOrigins: ['https://other.example'] });
    assert.deepEqual(await problemsOf(page, 'other'), []);

    await page.click('.problems a');
    await page.enter('Allowed origins', website.origin);
    await page.press('Save settings');
    await page.press('Overview', 'link');
    await page.shows('Page views 1');
    assert.deepEqual(await problemsOf(page, 'shop'), []);
  });

  test('a misspelt or forgotten data-site and a local file are named, and markup stays text', async (t) => {
    const { page, app, website } = stage;
    await app.api('PUT', '/api/sites/default', { allowedOrigins: ['https://shop.example'] });
    await watchSite('magazine');
    const file = join(app.dataDirectory, 'page.html');
    await writeFile(file, app.scriptTag('data-site="magazine"'));

    const tags = ['data-site="magazin"', 'data-site="<img src=x>"', ''].map(app.scriptTag);
    for (const tag of tags) await visit(t, website.add(tag));
    await visit(t, `${pathToFileURL(file)}`);

    await page.shows(`There is no site magazin ${website.origin}, within the last minute Did you mean magazine?`);
    await page.shows('There is no site <img src=x>');
    await page.shows('The page asked for the site default');
    await page.shows('put data-site="magazine" on its script tag');
    await page.shows('The page is a local file');
    assert.equal(await page.$('.problems img'), null);

    for (const id of ['magazin', 'default']) await app.api('PUT', `/api/sites/${id}`, {});
    await noLongerShows(page, 'There is no site magazin');
    await noLongerShows(page, 'The page asked for');
  });

  test('a missing token shows, and nothing is kept of a path, a token or a user', async () => {
    const { page, website } = stage;
    await watchSite('members', { requireToken: true, recording: false });
    const visitor = await stage.open({ site: 'members', path: '/users/ann', connects: false });
    await page.shows('Refused The page has no valid token');

    const claims = new SignJWT({ sub: 'ann' }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1h');
    await visitor.evaluate((token) => viewportHub.identify(token), await claims.sign(Buffer.from(secret)));
    await page.shows('Left out This site does not record');

    const kept = (await problemsOf(page, 'members')).filter(({ site }) => site === 'members');
    assert.deepEqual(
      kept.map(({ secondsAgo, ...rest }) => rest).sort((a, b) => a.cause.localeCompare(b.cause)),
      ['RecordingOff', 'Token'].map((cause) => ({ cause, site: 'members', origin: website.origin, detail: null })),
    );
  });

  test('each page that is left out shows, also under Live, and the boxes that the remedies name bring its view', async (t) => {
    const { page, website } = stage;
    const site = 'blog';
    await watchSite(site, { pathRules: [{ match: '/private/*', record: false }] });
    const { url } = await stage.publish({ site });
    const agent = (await stage.browser.userAgent()).replace('Chrome/', 'HeadlessChrome/');

    await stage.open({ site, path: '/private/diary' });
    await visit(t, url, (tab) => tab.setUserAgent(agent));
    await visit(t, url, (tab) => tab.evaluateOnNewDocument('navigator.globalPrivacyControl = true'));
    await visit(t, website.add(`<iframe src="${url}"></iframe>`));
    const later = await stage.publish({ site });
    await (await visit(t, website.add(`<a href="${later.url}">Later</a>`))).click('a', { button: 'middle' });
    const tab = await (await stage.browser.waitForTarget((target) => target.url() === later.url)).page();
    t.after(() => tab.close());

    const titles = [
      'A path rule keeps',
      'The visitor is a bot',
      'The browser sends',
      'The page is in a frame',
      'The tab was opened',
    ];
    for (const title of titles) await page.shows(`Left out ${title}`);
    for (const [value, width] of [
      ['light', 1280],
      ['dark', 320],
    ]) {
      await page.setViewport({ width, height: 800 });
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      await page.evaluate(axe.source);
      assert.deepEqual((await page.evaluate(() => window.axe.run('.problems'))).violations, []);
      assert.equal(await page.$eval('html', (html) => html.scrollWidth - html.clientWidth), 0);
    }
    await page.press('Live', 'link');
    await page.shows('Latest crossings');
    await page.shows('The page is in a frame');

    const boxes = [...(await page.text()).matchAll(/(?:tick|clear) “(.+?)”/g)].map(([, label]) => label);
    await page.press('Sites', 'link');
    for (const label of boxes) await page.press(label, 'checkbox');
    await page.press('Save settings');
    await page.shows('Saved.');
    const causes = (await problemsOf(page, site)).filter((problem) => problem.site === site).map(({ cause }) => cause);
    assert.deepEqual(causes.sort(), ['NeverShown', 'PathRule']);

    const framed = await stage.publish({
      site,
      path: '/all-three',
      head: '<script>navigator.globalPrivacyControl = true</script>',
    });
    await visit(t, website.add(`<iframe src="${framed.url}"></iframe>`), (tab) => tab.setUserAgent(agent));
    await untilEqual(
      async () => (await stage.app.api('GET', `/api/reports/summary?site=${site}&path=/all-three`)).views,
      1,
    );
  });

  test('a read-only link neither shows them nor asks for them', async () => {
    const { page, app } = stage;
    await app.api('PUT', '/api/sites/quiet', { recording: false });
    await stage.open({ site: 'quiet' });
    const link = await app.api('POST', '/api/sites/quiet/links', { name: 'Client' });
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));

    await page.goto(`${app.url}/dashboard/shared/#site=quiet&link=${link.secret}`);
    await page.shows('This site has no page views yet.');

    assert.deepEqual(
      asked.filter((url) => url.includes('problems')),
      [],
    );
    const headers = { 'viewporthub-link': link.secret };
    const status = async (path) => (await fetch(`${app.url}/dashboard/${path}?site=quiet`, { headers })).status;
    assert.deepEqual([await status('shared/api/problems'), await status('api/problems')], [404, 401]);
  });
});

describe('in an app with a sign-in, and room for one page', () => {
  const stage = useDashboard(() => startApp('ViewportHub.GuardedApp', { 'Limits:MaxConnections': 1 }));

  test("the app's authorization and a full hub are named", async () => {
    const { page, app } = stage;
    await page.goto(`${app.url}/admin/viewports/`);
    await page.enter('Admin key', adminKey);
    await page.press('Sign in');

    const visitor = await stage.open({ site: 'default', connects: false });
    await page.shows("Refused Your app's authorization turned the page away");

    await visitor.goto(`${app.url}/sign-in/ann`);
    await stage.open({ site: 'elsewhere' });
    await stage.open({ site: 'default', connects: false });
    await page.shows('The hub is full (ViewportHub:Limits:MaxConnections).');
  });
});
