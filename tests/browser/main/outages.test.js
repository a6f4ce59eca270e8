import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, describe, untilViaHub, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const wide = width('wide', { at: 768 });
const body = '<div style="height: 5000px"></div>';

for (const [name, launch] of Object.entries(browsers)) {
  suite(`with the hub away, in ${name}`, () => {
    const stage = useStage({ launch });

    test("after a cut socket the page's boundaries are back, a change arrives once and milestones do not repeat", async () => {
      const page = await stage.open({ body, boundaries: [{ id: 'far', metric: 'scrollTop', at: 500, once: true }] });
      await page.evaluate((boundary) => viewportHub.register(boundary), wide);
      await page.scroll(600);
      await page.expect('*wide', '+far');

      await page.evaluate(() => seen.sockets[0].close());
      await page.scroll(0);
      await page.resize(500);
      await page.onHub({ width: 500 });
      await page.scroll(700);
      await page.resize(900);

      await page.expect('-wide', '+wide');
      assert.equal(new Set((await stage.app.heard(page.site)).map((heard) => heard.page)).size, 1);
    });

    test("a restarted server's handlers hear only what changed meanwhile", async () => {
      const page = await stage.open({ body });
      const milestone = (at) => ({ id: `past-${at}`, metric: 'scrollTop', at, once: true });
      await page.evaluate((all) => all.map((one) => viewportHub.register(one)), [wide, milestone(100), milestone(900)]);
      await page.scroll(200);
      await page.expect('*wide', '+past-100');
      await stage.app.kill();
      await page.untilStatus('offline');

      await page.scroll(1000);
      await page.expectOnPage('+past-900');
      await page.scroll(0);
      await page.resize(500);
      await stage.app.start();
      await stage.app.api('POST', '/api/sites', { id: page.site });

      await untilEqual(async () => (await stage.app.heard(page.site)).map(describe), ['-wide', '+past-900']);
      await page.resize(900);
      await page.expectOnPage('-wide', '+wide');
    });

    test('a hub that answers late has its twins dropped, and its handlers still hear everything', async (t) => {
      const page = await stage.open({ boundaries: [wide] });
      await page.expect('*wide');
      stage.app.signal('SIGSTOP');
      t.after(() => stage.app.signal('SIGCONT'));

      for (const [to, crossing] of [
        [500, '-wide'],
        [900, '+wide'],
        [400, '-wide'],
      ]) {
        await page.resize(to);
        await page.expectOnPage(crossing);
      }
      stage.app.signal('SIGCONT');

      assert.deepEqual(
        (await page.seen('crossings')).slice(1).map(({ via }) => via),
        ['page', 'page', 'page'],
      );
      await page.resize(800);
      await page.expect('+wide');
      await untilViaHub(page, [500, 900]);
    });

    test('a page that loads while the hub is down answers by itself, and joins when the hub is up', async () => {
      // The script is in the browser's cache by now, as it is for a visitor who comes back.
      const { site, url } = await stage.publish();
      const page = await stage.open();
      await stage.app.kill();

      await page.goto(url);
      stage.watch(page, site);
      await page.evaluate((boundary) => viewportHub.ready.then(() => viewportHub.register(boundary)), wide);
      await page.expectOnPage('*wide');
      await until(() => page.evaluate(() => seen.sockets.length > 1));
      await stage.app.start();
      await stage.app.api('POST', '/api/sites', { id: site });

      await page.expect();
    });
  });
}
