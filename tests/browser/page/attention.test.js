import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const inView = (id, fields) => ({ id, metric: 'inView', element: '#signup', ...fields });
const seenFor = (id, fields) => ({ id, metric: 'seenFor', element: '#signup', ...fields });
const gap = (height) => `<div style="height: ${height}px"></div>`;
const signup = (height = 100) => `<div id="signup" style="height: ${height}px">Sign up</div>`;
/** In a window of 700 pixels, the button begins to show at an offset of 1,300. */
const body = gap(2000) + signup() + gap(3000);

const hasLoadedModule = () =>
  performance.getEntriesByType('resource').some(({ name }) => name.endsWith('/attention.js'));
const untilPercent = (page, percent) =>
  untilEqual(() => page.evaluate(() => viewportHub.snapshot().inView?.['#signup']), percent);
const lastCrossing = async (page) => (await page.seen('crossings')).at(-1);

for (const [name, launch] of Object.entries(browsers)) {
  suite(`what was seen, in ${name}`, () => {
    const stage = useStage({ launch });

    test('inView crosses at its edges, and travels only with crossings', async () => {
      const page = await stage.open({
        boundaries: [inView('half', { at: 50, hysteresis: 20 }), inView('all', { at: 100 })],
        body,
      });
      await untilPercent(page, 0);

      for (const [offset, ...crossings] of [[1349], [1350, '+half'], [1400, '+all'], [1335, '-all'], [1329, '-half']]) {
        await page.scroll(offset);
        await page.expect(...crossings);
        await untilPercent(page, offset - 1300);
      }
      await page.scroll(1310);
      await page.onHub({ scrollTop: 1310 });

      const reports = (await page.reports()).filter((report) => report.inView || report.seenFor);
      assert.deepEqual(
        reports.map((report) => report.inView['#signup']),
        [50, 100, 35, 29],
      );
    });

    test('what clips it, hides it or takes it away counts, and one that fills the screen is all in view', async () => {
      const clipped = `<div id="clip" style="height: 30px; overflow: hidden">${signup()}</div>`;
      const page = await stage.open({ boundaries: [inView('some', { at: 20 })], body: clipped + gap(3000) });
      await page.expect('*some');
      await untilPercent(page, 30);

      for (const style of ['display: none', 'visibility: hidden', 'opacity: 0', 'translate: 0 90px']) {
        await page.$eval(
          '#signup',
          (element, style) => element.setAttribute('style', `height: 100px; ${style}`),
          style,
        );
        await page.expect('-some');
        await page.$eval('#signup', (element) => element.setAttribute('style', 'height: 100px'));
        await page.expect('+some');
      }
      await page.$eval('#clip', (clip) => clip.remove());
      await page.expect('-some');
      await page.evaluate((html) => document.body.insertAdjacentHTML('afterbegin', html), gap(700) + signup(50_000));
      await page.scroll(175);
      await page.expect('+some');
      await untilPercent(page, 25);
      await page.scroll(900);
      await untilPercent(page, 100);
    });

    test('seenFor is the longest unbroken time', async () => {
      const page = await stage.open({
        boundaries: [seenFor('glance', { at: 0.2 }), seenFor('look', { at: 1.2 })],
        body,
      });
      await page.evaluate(() => viewportHub.watch('glance', (holds) => holds && scrollTo(0, 0)));

      await page.scroll(1400);
      await page.expect('+glance');
      await untilPercent(page, 0);
      const returnedAt = Date.now();
      await page.scroll(1400);
      await page.expect('+look');

      assert.ok(Date.now() - returnedAt >= 1200);
      assert.ok((await lastCrossing(page)).snapshot.seenFor['#signup'] >= 1.2);
    });

    test('idleFor starts again with a key and with a scroll', async () => {
      const page = await stage.open({ body });
      await page.evaluate(() => viewportHub.register({ id: 'idle', metric: 'idleFor', at: 0.6 }));
      await until(() => page.evaluate(() => viewportHub.matches('idle')));
      const crossings = async () => (await page.seen('crossings')).slice(1).map(({ matches }) => matches);

      await page.keyboard.press('Escape');
      await untilEqual(crossings, [false, true]);
      await page.scroll(100);
      await untilEqual(crossings, [false, true, false, true]);

      await untilEqual(async () => (await stage.app.heard(page.site)).length, 5);
      assert.equal((await page.reports()).filter((report) => 'idleFor' in report).length, 5);
    });
  });
}

suite('what was seen', () => {
  const stage = useStage();

  test('only a page to which such a boundary applies loads the code', async () => {
    const page = await stage.open({ boundaries: [inView('cta', { at: 50, paths: ['/join'] })], body: signup() });
    assert.equal(await page.evaluate(hasLoadedModule), false);

    await page.evaluate(() => history.pushState(null, '', '/join'));

    await page.expect('*cta');
    assert.equal(await page.evaluate(hasLoadedModule), true);
  });

  test('nothing is in view in a hidden tab', async () => {
    const page = await stage.open({ boundaries: [inView('cta', { at: 50 })], body: signup() });
    await page.expect('*cta');

    await stage.open();
    await page.expect('-cta');
    await page.bringToFront();

    await page.expect('+cta');
  });

  test('a new page view starts afresh, and gets no credit for what the last one showed', async () => {
    const boundaries = [inView('reached', { at: 50, once: true }), seenFor('seen', { at: 0.2, once: true })];
    const page = await stage.open({ boundaries, body });
    await untilPercent(page, 0);
    await page.scroll(1400);
    await page.expect('+reached', '+seen');

    // This router takes longer to bring the content than `seen` needs.
    await page.evaluate((html) => {
      history.pushState(null, '', '/next');
      setTimeout(() => {
        document.body.innerHTML = html;
        scrollTo(0, 0);
      }, 500);
    }, body);
    await untilPercent(page, 0);
    await page.expect('-seen', '-reached');
    await page.scroll(1400);

    await page.expect('+reached', '+seen');
  });

  test('an element can be given by reference, and the page goes on when the hub is away', async () => {
    const page = await stage.open({ body });
    await page.$eval('#signup', (element) => viewportHub.register({ id: 'cta', metric: 'inView', element, at: 50 }));
    await until(() => page.evaluate(() => viewportHub.snapshot().inView?.['@cta'] === 0));

    await page.evaluate(() => {
      window.WebSocket = class {
        close() {}
      };
      seen.sockets[0].close();
    });
    await page.untilStatus('offline');
    await page.scroll(1400);

    await page.expectOnPage('+cta');
    assert.equal((await lastCrossing(page)).via, 'page');
  });

  test("with the first release's script none of the new metrics holds, and the rest goes on", async () => {
    const metrics = [inView('a'), seenFor('b'), { id: 'c', metric: 'idleFor' }, { id: 'd', metric: 'overflow' }];
    const boundaries = metrics.flatMap((one) => [
      { ...one, at: 0 },
      { ...one, id: `${one.id}-low`, max: 50 },
    ]);
    const page = await stage.openWithReleasedScript({
      boundaries: [...boundaries, width('wide', { at: 768 })],
      body: signup(),
    });
    await page.expect('*wide');

    await page.resize(500);

    await page.expect('-wide');
  });
});
