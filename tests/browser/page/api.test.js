import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const wide = width('wide', { at: 768 });
const ladder = [width('small', { max: 600, group: 'size' }), width('large', { min: 600, group: 'size' })];

for (const [name, launch] of Object.entries(browsers)) {
  suite(`the page's API in ${name}`, () => {
    const stage = useStage({ launch });

    test('a boundary registered before the connection is up answers at once, and enters once', async () => {
      const page = await stage.open({
        head: `<script>addEventListener('viewporthub', ({ detail: hub }) => {
          hub.register(${JSON.stringify(wide)});
          window.early = [hub.status, hub.matches('wide')];
        })</script>`,
      });

      assert.deepEqual(await page.evaluate(() => early), ['connecting', true]);
      await page.expect('*wide');
      assert.equal((await stage.app.heard(page.site))[0].source, 'page');
      await page.evaluate(() => viewportHub.unregister('wide'));
      await page.expect('-wide');
    });

    test("when ready resolves, the site's boundaries have been evaluated", async () => {
      const page = await stage.open({
        boundaries: ladder,
        head: `<script>window.first = new Promise((resolve) => addEventListener('viewporthub', ({ detail: hub }) =>
          hub.ready.then(() => resolve([hub.active('size'), hub.matches('small'), hub.active('none')]))))</script>`,
      });

      assert.deepEqual(await page.evaluate(() => first), ['large', false, null]);
    });

    test('a subscriber learns the state at once, whether the boundary holds or not', async () => {
      const page = await stage.open({ boundaries: ladder });

      const states = await page.evaluate(() => {
        const states = [];
        for (const id of ['small', 'large']) viewportHub.watch(id, (matches) => states.push(matches));
        return states;
      });

      assert.deepEqual(states, [false, true]);
    });

    test('a subscriber that leaves from inside its callback, or throws, takes nothing from the others', async () => {
      const page = await stage.open({ boundaries: [wide] });
      await page.evaluate(() => {
        window.calls = [];
        const leave = viewportHub.watch('wide', (matches) => calls.push(`first ${matches}`) && !matches && leave());
        viewportHub.watch('wide', (matches) => matches || calls.missing());
        viewportHub.watch('wide', (matches) => calls.push(`last ${matches}`));
      });

      await page.resize(500);
      await until(() => page.evaluate(() => calls.length === 4));
      await page.resize(900);

      await untilEqual(
        () => page.evaluate(() => calls),
        ['first true', 'last true', 'first false', 'last false', 'last true'],
      );
    });

    test("a handler's answer reaches the page's listener", async () => {
      const page = await stage.open({ boundaries: [width('narrow', { max: 768 })] });
      await page.evaluate(() => {
        window.answer = new Promise((resolve) => viewportHub.on('heard', resolve));
      });

      await page.resize(500);

      assert.deepEqual(await page.evaluate(() => answer), { id: 'narrow', matches: true });
    });

    test('the snapshot is valid input for /api/evaluate', async () => {
      const page = await stage.open({ boundaries: ladder });
      const snapshot = await page.evaluate(() => viewportHub.snapshot());

      const { matches } = await stage.app.api('POST', `/api/evaluate?site=${page.site}`, { snapshot });

      assert.deepEqual(matches, { small: false, large: true });
      assert.ok(snapshot.domInteractive > 0 && snapshot.domComplete >= snapshot.domInteractive);
    });

    test("a page cannot take a site's id, and the console says so", async () => {
      const page = await stage.open({ boundaries: [wide] });

      await page.evaluate(() => viewportHub.register({ id: 'wide', metric: 'width', at: 5000 }, { silent: true }));
      await until(async () => (await page.seen('warnings')).join().includes('no effect'));
      await page.resize(500);

      await page.expect('*wide', '-wide');
    });

    test('a bad boundary throws nothing and fires nothing, and the console names its fault', async () => {
      const page = await stage.open();

      await page.evaluate(() => {
        const cyclic = { id: 'cyclic', metric: 'width', at: 1 };
        cyclic.data = cyclic;
        const bad = [
          undefined,
          cyclic,
          { id: 'a', metric: 'size', at: 1 },
          { id: 'b', metric: 'width', at: 1, paths: '/' },
        ];
        for (const boundary of bad) viewportHub.register(boundary);
        viewportHub.register({ id: 'good', metric: 'width', at: 1 });
      });

      await page.expect('*good');
      assert.match((await page.seen('warnings')).join(), /'a' was refused. metric must be one of/);
    });

    test('a boundary that the hub refuses does not go on holding in the page alone', async () => {
      const page = await stage.open();

      await page.evaluate(() => viewportHub.register({ id: 'typo', metric: 'width', at: 1, onse: true }));

      await until(async () => (await page.seen('warnings')).join().includes('onse is not a known field'));
      await untilEqual(() => page.evaluate(() => viewportHub.matches('typo')), false);
    });

    test('stop ends the connection and all listening', async () => {
      const page = await stage.open({ boundaries: [wide] });

      await page.evaluate(() => viewportHub.stop());
      await page.resize(500);

      await untilEqual(() => stage.app.api('GET', `/api/pages?site=${page.site}`), []);
      assert.deepEqual(await page.evaluate(() => [viewportHub.status, seen.sockets.length]), ['stopped', 1]);
      await page.expect('*wide');
    });
  });
}
