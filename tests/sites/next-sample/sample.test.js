import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { newVisitor, phone } from '../../browser/render/visitor.js';
import { adminKey, repository, startServer } from '../../browser/support/app.js';
import { launchChromium } from '../../browser/support/browser.js';
import { programOf } from '../../browser/support/packages.js';
import { until, untilEqual } from '../../browser/support/until.js';
import { examplesIn } from '../../release/outside.js';
import { run, serveProgram } from '../support/serve.js';

const cwd = join(repository, 'samples/Next');
const key = 'a-read-only-key-for-the-sample';

test("the manual's layout and page are quoted from the sample", () => {
  const linesOf = (text) => text.split('\n').filter((line) => line.trim());
  for (const [index, file] of ['app/layout.jsx', 'app/page.jsx'].entries()) {
    const quoted = linesOf(examplesIn('docs/guides/first-render.md', 'jsx')[index]);
    const sample = linesOf(readFileSync(join(cwd, file), 'utf8'));
    assert.deepEqual(
      sample.filter((line) => quoted.includes(line)),
      quoted,
    );
  }
});

test('the Next.js sample, in a production build', async (t) => {
  const hub = await startServer({ PathBase: '/viewport', ReadOnlyKey: key });
  t.after(() => hub.stop());
  const next = programOf('next', join(cwd, 'package.json'));
  const env = {
    HUB_URL: `${hub.url}/viewport`,
    HUB_KEY: key,
    NEXT_TELEMETRY_DISABLED: '1',
    // Next would otherwise ask the registry for whatever it misses in the lock file.
    NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  };
  await run(next, ['build'], { cwd, env });
  const url = await serveProgram(t, next, ['start', '--hostname', '127.0.0.1', '--port', '0'], { cwd, env });
  const browser = await launchChromium();
  t.after(() => browser.close());

  const layoutIn = async (response) => (await response.text()).match(/data-layout="(\w+)"/)?.[1];
  const rendered = async (width) => layoutIn(await fetch(url, { headers: { 'sec-ch-viewport-width': `${width}` } }));
  // React marks each element as it hydrates it.
  const hydrated = ({ page }) =>
    until(() =>
      page.evaluate(() => Object.keys(document.querySelector('[data-layout]')).some((key) => /^__react/.test(key))),
    );
  // On a busy machine, the hub's very first answer can miss the timeout.
  await untilEqual(() => rendered(400), 'cards');

  const visitors = [
    ['a wide window', { viewport: { width: 1200, height: 700 } }, 'table', 'cards', 400],
    ['a narrow window', { viewport: { width: 400, height: 700 } }, 'cards', 'table', 1200],
    ['a phone', phone, 'cards', 'table', 844],
  ];
  for (const [name, { viewport, userAgent }, first, second, width] of visitors) {
    await t.test(`${name} gets its layout at once, with no warning, and follows a resize`, async (t) => {
      const visitor = await newVisitor(t, browser);
      const origins = new Set();
      visitor.page.on(
        'request',
        (request) => /^http/.test(request.url()) && origins.add(new URL(request.url()).origin),
      );
      await visitor.page.setViewport(viewport);
      if (userAgent) await visitor.page.setUserAgent(userAgent);

      assert.equal(await layoutIn(await visitor.open(url)), first);
      await hydrated(visitor);
      await untilEqual(() => visitor.page.evaluate(() => viewportHub.status), 'connected');
      assert.deepEqual(await visitor.layouts(), [first]);

      await visitor.page.setViewport({ ...viewport, width });
      await visitor.sees(first, second);
      await visitor.page.click('a[href="/about"]');
      await visitor.page.waitForSelector('p');
      await visitor.page.click('a[href="/"]');
      await visitor.page.waitForSelector('[data-layout]');
      assert.deepEqual([await visitor.layouts(), visitor.problems, [...origins]], [[first, second], [], [url]]);
    });
  }

  await t.test(
    'with no hints, a wrong guess is corrected once, and the cookie makes the next page right',
    async (t) => {
      const visitor = await newVisitor(t, browser, { width: 400 });
      // Android's hints are ignored, and without "Mobile" it is taken for a tablet.
      await visitor.page.setUserAgent(phone.userAgent.replace('Mobile ', ''));
      await visitor.open(url);
      await visitor.sees('table', 'cards');
      await until(visitor.cookie);

      assert.equal(await layoutIn(await visitor.open(url)), 'cards');
      await hydrated(visitor);
      assert.deepEqual([await visitor.layouts(), visitor.problems], [['cards'], []]);
    },
  );

  await t.test("the dashboard works under the site's path, live pages included", async (t) => {
    const visitor = await newVisitor(t, browser);
    await visitor.open(url);
    const { page } = await newVisitor(t, browser);
    const shows = (text) => until(() => page.evaluate((text) => document.body.textContent.includes(text), text));
    await page.goto(`${url}/viewport/dashboard#page=live`);
    await page.locator('input[type=password]').fill(adminKey);
    await page.keyboard.press('Enter');

    await shows('1 open page');
    await visitor.resize(400);
    await shows('enters mobile');
    assert.ok(page.url().startsWith(`${url}/viewport/dashboard/`));
  });

  await t.test('an edit reaches the server, and outlasts the hub', async () => {
    await hub.api('PUT', '/api/boundaries', [{ id: 'mobile', metric: 'width', max: 900, group: 'devices' }]);
    await untilEqual(() => rendered(800), 'cards');
    await hub.kill();
    assert.deepEqual([await rendered(899), await rendered(900)], ['cards', 'table']);
  });
});
