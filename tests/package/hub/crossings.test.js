// Each library's boundaries arrive in a C# handler, whichever came first, and the page hears each crossing once.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectPage, withHub } from '../support/hub.js';
import { tall, withBrowser } from '../support/page.js';
import { reactTools } from '../support/react.js';

const { open } = withBrowser();
const newSite = withHub();

/** Each changes its answer between windows of `edge` and `edge - 1` px, which have a scrollbar. */
const libraries = {
  'boundary-events': {
    source: `export { default as boundaryEvents } from 'viewport-hub/boundary-events';`,
    use: () => void boundaryEvents({ throttle: 0 }).registerBoundary('wide', 700),
    edge: 700,
    first: ['+wide'],
    below: ['-wide'],
    logged: ['cross wide'],
  },
  'screen-size-detector': {
    source: `export { default as Detector } from 'viewport-hub/screen-size-detector';`,
    use: () => new Detector().setWidthCategoryCallback('tablet', 'enter', () => log.push('tablet')),
    edge: 769,
    first: ['+laptop'],
    below: ['-laptop', '+tablet'],
    logged: ['tablet'],
  },
  'mezz, for an element': {
    source: `${reactTools} export * from 'viewport-hub/mezz';`,
    use: () =>
      mount(() => {
        const box = useWidth({ sm: 0, lg: 300 }, { throttleWait: 0 });
        useCommitLog(box.active);
        return h('div', { ref: box.ref, style: { marginRight: 400 } });
      }),
    edge: 731,
    first: ['+lg'],
    below: ['-lg', '+sm'],
    logged: ['sm'],
  },
  'mezz, for the body': {
    source: `${reactTools} export * from 'viewport-hub/mezz';`,
    use: () => mount(() => useCommitLog(useBodyWidth({ sm: 0, lg: 700 }, { throttleWait: 0 }).active)),
    edge: 731,
    first: ['+lg'],
    below: ['-lg', '+sm'],
    logged: ['sm'],
  },
  'fine-mq': {
    source: `export * from 'viewport-hub/fine-mq';`,
    use: () => void createFineMediaQueries({ sm: 680, md: [681, 1024] }).on('sm', ({ alias }) => log.push(alias)),
    edge: 681,
    first: ['+sm+', '+md', '+md!'],
    below: ['-sm+', '-md', '-md!', '+sm'],
    logged: ['sm'],
  },
};

for (const [name, { source, use, edge, first, below, logged }] of Object.entries(libraries)) {
  for (const order of ['script tag before', 'connect after']) {
    test(`${name}, ${order}`, async (t) => {
      const site = await newSite();
      const page = await open(t, `${source} export { connect } from 'viewport-hub';`, {
        head: order === 'script tag before' ? site.scriptTag : '',
        body: `<div id="root"></div>${tall}`,
      });
      await page.evaluate(() => addEventListener('cross', ({ detail }) => log.push(`cross ${detail.key}`)));
      await page.evaluate(use);
      if (order === 'connect after') await connectPage(page, site);
      await site.untilHeard(...first);
      await page.resize(edge);
      assert.ok(!(await page.takeLog()).includes('cross undefined'), "the hub's own event stays silent");

      await page.resize(edge - 1);
      await site.untilHeard(...below);
      await page.waitForFunction(() => log.length);
      await page.settle();
      assert.deepEqual(await page.takeLog(), logged);
      const crossed = (await site.heard()).slice(first.length);
      assert.deepEqual(
        crossed.map(({ source, initial, width }) => [source, initial, width]),
        below.map(() => ['page', false, edge - 1]),
      );
    });
  }
}
