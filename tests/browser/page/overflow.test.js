import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { suite, test } from 'node:test';
import { browsers, useStage } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { faults, harmless, sound, table, wide } from './overflow-pages.js';

const viewport = { width: 600, height: 700 };
const broken = { id: 'broken', metric: 'overflow', at: 2 };
const phone = {
  viewport: { width: 360, height: 640, isMobile: true },
  head: '<meta name="viewport" content="width=device-width">',
};

const hasLoadedModule = () =>
  performance.getEntriesByType('resource').some(({ name }) => name.endsWith('/overflow.js'));
const reported = async (page) =>
  (await page.reports()).filter((report) => 'overflow' in report || 'overflowElement' in report);

/** The truth: how far the browser lets the page be scrolled sideways. */
function scrollSideways(scroller = document.querySelector('main[style]') ?? document.scrollingElement) {
  const reach = [1e5, -1e5].map((left) => {
    scroller.scrollTo({ left, behavior: 'instant' });
    return Math.abs(scroller.scrollLeft);
  });
  return Math.max(...reach);
}

/** Shows each body in a frame of its own, so that all wait for the script at once. */
async function inFrames(stage, contents) {
  const pages = await Promise.all(contents.map((content) => stage.publish(content)));
  const frames = pages.map(
    ({ url }) => `<iframe src="${url}" style="position: fixed; width: 600px; height: 600px; border: 0"></iframe>`,
  );
  const page = await stage.open({ body: frames.join('') });
  return pages.map(({ site }, index) => ({
    evaluate: (action) => page.evaluate((index, code) => window[index].eval(`(${code})()`), index, `${action}`),
    snapshot: async () => (await stage.app.api('GET', `/api/pages?site=${site}`))[0]?.snapshot,
  }));
}

/** Waits until the hub has a cause for each frame, and gives them. */
async function causesIn(frames) {
  let causes;
  await until(
    async () => {
      causes = await Promise.all(frames.map(async (frame) => (await frame.snapshot())?.overflowElement));
      return causes.every(Boolean);
    },
    () => `every cause, not only ${JSON.stringify(causes)}`,
  );
  return causes;
}

for (const [name, launch] of Object.entries(browsers)) {
  suite(`overflow, in ${name}`, () => {
    const stage = useStage({ launch });

    test('the bare tag reports each fault, with its cause and as far as the browser scrolls', async () => {
      const cases = Object.entries(faults);
      const frames = await inFrames(
        stage,
        cases.map(([, [body]]) => ({ body: body.includes('<main style') ? body : body + harmless })),
      );

      const causes = await causesIn(frames);

      assert.deepEqual(
        Object.fromEntries(cases.map(([what], index) => [what, causes[index]])),
        Object.fromEntries(cases.map(([what, [, cause]]) => [what, cause])),
      );
      for (const [index, frame] of frames.entries()) {
        const [{ overflow }, truth] = [await frame.snapshot(), await frame.evaluate(scrollSideways)];
        assert.ok(Math.abs(overflow - truth) <= 1, `${cases[index][0]}: ${overflow}, not ${truth}`);
      }
    });

    test('100vw is too wide by the scrollbar, where that takes room', async () => {
      const page = await stage.open({ viewport, body: '<header style="width: 100vw; height: 3000px"></header>' });
      const scrollbar = await page.evaluate(scrollSideways);

      await page.onHub({ overflow: scrollbar || undefined, overflowElement: scrollbar ? 'header' : undefined });
      assert.ok(scrollbar > 0 || name === 'WebKit', 'Only WebKit draws its scrollbar over the page.');
    });

    test('a sound page loads nothing and sends nothing', async () => {
      const frames = await inFrames(stage, [...Object.values(sound), { body: table() }]);
      const [withBootstrap, control] = frames.slice(-2);

      await withBootstrap.evaluate(async () => {
        const after = (type, action) => new Promise((resolve) => action(document.addEventListener(type, resolve)));
        const look = setInterval(() => viewportHub.snapshot(), 20);
        new bootstrap.Dropdown('#menu').show();
        await after('slid.bs.carousel', () => new bootstrap.Carousel('#slides').next());
        await after('shown.bs.offcanvas', () => new bootstrap.Offcanvas('#drawer', { scroll: true }).show());
        await after('shown.bs.modal', () => new bootstrap.Modal('#dialog').show());
        clearInterval(look);
      });
      await causesIn([control]);

      assert.equal(await control.evaluate(hasLoadedModule), true);
      for (const [index, what] of Object.keys(sound).entries()) {
        assert.equal(await frames[index].evaluate(hasLoadedModule), false, what);
        assert.equal((await until(frames[index].snapshot)).overflow, undefined, what);
      }
    });

    test('an entrance is no fault', async () => {
      const style = '<style>@keyframes enter { from { translate: 100% } }</style>';
      const byStyle = `${style}<h1>Hello</h1>`;
      const byScript = `<h1 id="hello" style="translate: 500px">Hello</h1>
        <script>onload = () => { let left = 500; setInterval(() => hello.style.translate = Math.max(0, left -= 8) + 'px', 25) }</script>`;
      const frames = await inFrames(stage, [{ body: byStyle }, { body: byScript }]);
      await until(frames[0].snapshot);
      // WebKit may not yet have laid out an animation that starts with the page when the script looks.
      await frames[0].evaluate(() => {
        document.querySelector('h1').style.animation = 'enter 0.3s 1.5s backwards';
        viewportHub.snapshot();
      });

      for (const frame of frames) {
        await until(() => frame.evaluate(hasLoadedModule));
        await until(() => frame.evaluate(() => document.scrollingElement.scrollWidth <= innerWidth));
        assert.doesNotMatch(await frame.evaluate(() => JSON.stringify(seen.sent)), /"overflow"/);
      }
    });
  });
}

suite('overflow', () => {
  const stage = useStage();

  test('it is a boundary, follows the width, and is 0 when the fault ends', async () => {
    const page = await stage.open({
      boundaries: [broken, { id: 'sound', metric: 'overflow', max: 2 }],
      body: wide('id="chart"'),
    });
    await page.expect('*sound');

    await page.resize(600);
    await page.expect('-sound', '+broken');
    await page.onHub({ width: 600, overflow: 300, overflowElement: 'div#chart' });
    await page.resize(500);
    await page.onHub({ width: 500, overflow: 400, overflowElement: 'div#chart' });
    await page.$eval('#chart', (chart) => chart.style.setProperty('width', 'auto'));

    await page.expect('-broken', '+sound');
    await page.onHub({ overflow: 0, overflowElement: undefined });
  });

  test("a route does not inherit the last one's fault, and the next cause takes a mended one's place", async () => {
    const page = await stage.open({ viewport, body: `${wide('id="first"')}${wide('id="second"')}` });
    await page.onHub({ overflowElement: 'div#first' });
    await page.$eval('#first', (first) => first.remove());
    await page.onHub({ overflowElement: 'div#second' });

    await page.evaluate(() => history.pushState(null, '', '/next'));

    await page.onHub({ path: '/next' });
    assert.equal((await page.reports()).find(({ path }) => path === '/next').overflow, 0);
  });

  test('a page that is still loading is not judged', async (context) => {
    const server = createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    context.after(() => server.close().closeAllConnections());
    const request = once(server, 'request');
    const slow = await stage.publish({ body: `${table()}<img src="http://127.0.0.1:${server.address().port}">` });
    const control = await stage.publish({ body: table() });
    const page = await stage.open();
    const show = ({ url }) =>
      page.evaluate((src) => document.body.append(Object.assign(document.createElement('iframe'), { src })), url);
    const overflowIn = (index) => page.evaluate((index) => window[index].viewportHub?.snapshot().overflow, index);

    await show(slow);
    const [, response] = await request;
    await until(() => page.evaluate(() => window[0].viewportHub?.status === 'connected'));
    await show(control);
    await until(async () => (await overflowIn(0)) || (await overflowIn(1)));
    assert.equal(await overflowIn(0), 0);
    response.end();

    await until(() => overflowIn(0));
  });

  test('pinch zoom is no fault, and a phone that widens its viewport has one even if the body clips', async () => {
    const zoomed = await stage.open({ ...phone, body: harmless });
    await (await zoomed.createCDPSession()).send('Emulation.setPageScaleFactor', { pageScaleFactor: 3 });
    await untilEqual(() => zoomed.evaluate(() => [visualViewport.scale, viewportHub.snapshot().overflow]), [3, 0]);

    for (const style of ['', '<style>body { overflow-x: hidden }</style>']) {
      const page = await stage.open({ ...phone, body: style + wide('id="chart"') });
      assert.equal(await page.evaluate(() => innerWidth), 900);
      await page.onHub({ width: 360, overflow: 540, overflowElement: 'div#chart' });
    }
    assert.deepEqual([await reported(zoomed), await zoomed.evaluate(hasLoadedModule)], [[], false]);
  });

  test('the selector has no text, and no name of a record', async () => {
    const names = {
      'id="order-48213" class="order"': 'div.order',
      'id="f3a9c2e1-7b4d-4e0a-9c1f-2d8e6b5a4c3d"': 'main#shop div',
      'id="deadbeef" class="css-xkqzvb sc-bdVaJa kXqPzr active"': 'main#shop div',
      'id="how-to-cancel-an-order" class="card wide dark"': 'div.card.wide',
      'id="ann@example.com" class="=cmd() <b>"': 'main#shop div',
      'id="user-ann"': 'main#shop div',
      'class="table text-nowrap plans"': 'div.plans',
      'class="btn btn-primary"': 'main#shop div.btn',
      'id="priceTable"': 'div#priceTable',
    };
    const bodies = Object.keys(names).map((attributes) => ({
      body: `<main id="shop">${wide(attributes)}<div id="user-bob"></div></main>`,
    }));

    assert.deepEqual(await causesIn(await inFrames(stage, bodies)), Object.values(names));
  });

  test('10,000 elements are searched in short tasks, and once', async () => {
    // It counts the looks at an element in each task. Time would also count what else the machine is doing.
    const head = `<script>
      looks = [];
      const original = getComputedStyle;
      let isNewTask = true;
      getComputedStyle = (element) => {
        if (isNewTask) looks.push(0), queueMicrotask(() => isNewTask = true), isNewTask = false;
        looks[looks.length - 1]++;
        for (const until = performance.now() + 0.02; performance.now() < until; );
        return original(element);
      };
    </script>`;
    const page = await stage.open({ viewport, head, body: `${'<p><b>One</b></p>'.repeat(5000)}${table()}` });
    await page.onHub({ overflowElement: 'table#prices' });
    await page.scroll(500);
    await page.resize(500);
    await page.onHub({ width: 500, scrollTop: 500, overflowElement: 'table#prices' });

    const looks = await page.evaluate(() => looks);
    assert.ok(Math.max(...looks) < 1000, `${Math.max(...looks)} in one task`);
    assert.equal(Math.round(looks.reduce((sum, count) => sum + count) / 10_000), 1);
  });
});
