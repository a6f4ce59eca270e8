import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until } from '../../browser/support/until.js';
import { connectPage, withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';
import { reactTools } from '../support/react.js';

const { open } = withBrowser();
const newSite = withHub();

const source = `${reactTools}
  export { connect } from 'viewport-hub';
  export { default as boundaryEvents } from 'viewport-hub/boundary-events';
  export { default as Detector } from 'viewport-hub/screen-size-detector';
  export * from 'viewport-hub/mezz';
  export * from 'viewport-hub/fine-mq';`;

async function start(t, boundaries) {
  const site = await newSite(boundaries);
  const page = await open(t, source);
  await connectPage(page, site);
  return { site, page };
}

test('without a connection the drop-ins make no request, and leave no trace of a hub', async (t) => {
  const page = await open(t, source);
  const client = await page.createCDPSession();
  const requests = [];
  await client.send('Network.enable');
  client.on('Network.webSocketCreated', ({ url }) => requests.push(url));
  client.on('Network.requestWillBeSent', ({ request }) => request.url.endsWith('.ico') || requests.push(request.url));
  await page.evaluate(() => {
    boundaryEvents().registerBoundary('wide', 700);
    createFineMediaQueries({ sm: 680 });
    mount(() => useBodyWidth({ sm: 0 }).active);
    window.detector = new Detector();
  });
  await page.resize(400);
  const state = await page.evaluate(() => [
    detector.is.mobile,
    'viewportHub' in window,
    document.documentElement.attributes.length,
  ]);
  assert.deepEqual([state, requests], [[true, false, 0], []]);
});

test('what a library removes leaves the hub', async (t) => {
  const { site, page } = await start(t);
  await page.evaluate(() => {
    Object.assign(window, {
      events: boundaryEvents(),
      detector: new Detector(),
      fine: createFineMediaQueries({ md: [700, 900] }),
    });
    events.registerBoundary('high', 500, true);
    detector.addWidthDefinitions({
      any: { min: -1, max: Number.MAX_VALUE, inclusion: '()' },
      none: { min: 5, max: 5, inclusion: '()' },
    });
    mount(() => useBodyWidth({ lg: 500 }).active);
  });
  await site.untilHeard('+high', '+laptop', '+any', '+md', '+md!', '+lg');
  await page.evaluate(() => {
    events.removeBoundary('high');
    detector.removeWidthDefinition('any');
    fine.removeAlias('md');
    unmount();
  });
  await site.untilHeard('-high', '-any', '-md', '-md!', '-lg');
  await page.evaluate(() => detector.destroy());
  await site.untilHeard('-laptop');
});

test('equal boundaries are one, until the last that wants it has gone', async (t) => {
  const { site, page } = await start(t);
  await page.evaluate(() => {
    window.detectors = [new Detector(), new Detector()];
  });
  await site.untilHeard('+laptop');
  await page.evaluate(() => detectors[0].destroy());
  await page.resize(700);
  await site.untilHeard('-laptop', '+tablet');
});

test('a name that is taken is numbered, and one that the hub would refuse is mended', async (t) => {
  const { site, page } = await start(t);
  await page.evaluate(() => {
    for (const name of ['big screen/groß', 'x'.repeat(70)]) boundaryEvents().registerBoundary(name, 700);
    const Card = ({ width }) => {
      const { ref } = useWidthHeight({ width: { sm: 0, lg: 300 }, height: { sm: 0 } });
      return h('div', { ref, style: { width } });
    };
    mount(() => [200, 400].map((width) => h(Card, { width, key: width })));
  });
  await site.untilHeard('+big_screen_groß', `+${'x'.repeat(60)}`, '+sm', '+sm:height', '+lg:2', '+sm:height:2');
});

test('a long list of components stays within what the hub takes, and all of them answer', async (t) => {
  const { site, page } = await start(t);
  await page.evaluate(() => {
    const Row = () => {
      const { ref, active } = useWidth({ a: 0 });
      return h('div', { ref }, active);
    };
    mount(() => Array.from({ length: 300 }, (_, key) => h(Row, { key })));
  });
  await site.untilHeard('+a', ...Array.from({ length: 79 }, (_, index) => `+a:${index + 2}`));
  await page.evaluate(() => viewportHub.register({ id: 'own', metric: 'width', at: 1 }));
  await site.untilHeard('+own');
  assert.equal(await page.text(), 'a'.repeat(300));
});

test('a new connection after stop gets the boundaries again', async (t) => {
  const { site, page } = await start(t);
  await page.evaluate(() => void new Detector());
  await site.untilHeard('+laptop');
  await page.evaluate(() => viewportHub.stop());
  const next = await newSite();
  await connectPage(page, next);
  await next.untilHeard('+laptop');
});

test("a site's boundary of the same name wins on the hub, and the library still answers in the page", async (t) => {
  const { site, page } = await start(t, [{ id: 'tablet', metric: 'width', min: 481, max: 769 }]);
  await page.evaluate(() => new Detector().setWidthCategoryCallback('tablet', 'enter', () => log.push('tablet')));
  await page.resize(700);
  await site.untilHeard('+laptop', '-laptop', '+tablet');
  assert.equal((await site.heard()).find(({ id }) => id === 'tablet').source, 'api');
  assert.deepEqual(await page.takeLog(), ['tablet']);
  assert.match(`${await until(() => page.evaluate(() => problems.pop()))}`, /has no effect/);
});
