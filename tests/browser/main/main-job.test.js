import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { startServer } from '../support/app.js';
import { browsers, untilViaHub, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

for (const [name, launch] of Object.entries(browsers)) {
  suite(`the standalone server in ${name}`, () => {
    const stage = useStage({ launch, start: startServer });

    test('an open page on another origin reacts to a new boundary, and outlives a killed server', async () => {
      const page = await stage.open();
      assert.notEqual(new URL(page.url()).origin, stage.app.url);

      await stage.app.api(
        'POST',
        `/api/boundaries?site=${page.site}`,
        width('wide', { at: 768, data: { columns: 3 } }),
      );
      await page.expectOnPage('*wide');
      const [{ data, group, snapshot }] = await page.seen('crossings');
      assert.deepEqual([data, group, snapshot.width], [{ columns: 3 }, null, 1000]);
      assert.equal(await page.evaluate(() => document.documentElement.dataset.viewport), 'wide');

      await stage.app.kill('SIGKILL');
      await page.untilStatus('offline');
      await page.resize(500);
      await page.expectOnPage('-wide');
      assert.equal((await page.seen('crossings'))[1].via, 'page');

      await stage.app.start();
      await page.onHub({ width: 500 });
      await page.resize(900);
      await page.expectOnPage('+wide');
      await untilViaHub(page, [500, 900]);
    });

    test('the demo shows what the server decided when its handle or the window is dragged', async (t) => {
      const page = await stage.browser.newPage();
      t.after(() => page.close());
      const problems = [];
      // WebKit's driver cannot read the console.
      page.on?.('pageerror', (error) => problems.push(error));
      page.on?.('console', (message) => message.type() === 'error' && problems.push(message.text()));
      const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.firstChild.textContent));
      await page.setViewport({ width: 1400, height: 900 });
      await page.goto(stage.app.url);
      await untilEqual(() => texts('#ruler .holds'), ['largedesktop']);

      await page.setViewport({ width: 1000, height: 900 });
      await untilEqual(() => texts('#ruler .holds'), ['laptop']);

      await page.hover('#handle');
      await page.mouse.down();
      let turn = 0;
      await until(async () => {
        const [x, member] = turn++ % 2 ? [450, 'mobile'] : [650, 'tablet'];
        await page.mouse.move(x, 250);
        await untilEqual(() => texts('#ruler .holds'), [member]);
        return (await texts('#stream small'))[0].endsWith('via hub');
      });
      await page.mouse.up();

      await page.focus('#handle');
      await page.keyboard.press('Home');
      await untilEqual(() => texts('#ruler .holds'), ['smartwatch']);

      await stage.app.api('PUT', '/api/boundaries/added', width('added', { at: 100 }));
      await untilEqual(() => texts('#ruler .holds'), ['smartwatch', 'added']);

      const shows = (text) => until(async () => (await texts('#state dd')).some((value) => value.endsWith(text)));
      await page.$eval('iframe', (frame) => frame.contentDocument.querySelector('#break').click());
      await shows('px, by table#prices');
      await page.$eval('iframe', (frame) =>
        frame.contentDocument.querySelector('#signup').scrollIntoView({ block: 'center' }),
      );
      await shows('100%');
      await until(async () => (await texts('#boundaries .holds')).includes('seen'));
      assert.equal((await fetch(await page.$eval('#dashboard', (link) => link.href))).status, 200);
      assert.equal((await stage.app.api('GET', '/api/reports/summary?path=/demo/*')).views, 0);
      assert.deepEqual(problems, []);
    });
  });
}
