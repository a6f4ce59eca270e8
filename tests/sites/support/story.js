import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { test } from 'node:test';
import { startServer } from '../../browser/support/app.js';
import { browsers } from '../../browser/support/stage.js';
import { createVisitor, MILESTONES } from './visitor.js';
import { expectCrossings, expectReports, listener, subscribe } from './witnesses.js';

/** Without compositing, WebKit's page dies in a view transition. */
const LAUNCH_OPTIONS = { WebKit: { env: { WEBKIT_DISABLE_COMPOSITING_MODE: '0' } } };

async function visit(visitor, detour) {
  await visitor.open('article');
  await detour?.(visitor);
  await visitor.readWithWheel(100);
  await visitor.follow('Read on', 'news');

  await visitor.follow('guide');
  await visitor.readWithKey('PageDown', 55);
  await detour?.(visitor);
  await visitor.follow('news');
  await visitor.goBack();
  await visitor.readWithKey('End', 100);
  await visitor.follow('Read on', 'slow');

  await visitor.followToAnchor('part two', 'article');
  await visitor.resize(700);

  await visitor.follow('gallery');
  await visitor.readWithKey('End', 100);
  await visitor.follow('Read on', 'news');
  // Whatever was wrongly said of the last page comes before this crossing.
  await visitor.resize(1000);
}

/** The last milestone of each view. A site on which the visitor sees anything else is itself broken. */
const PLOT = 'article 100, news 0, guide 50, news 0, guide 100, slow 0, article 50, gallery 100, news 0';

const plotOf = ({ views }) =>
  views.map(({ name, held }) => `${name} ${MILESTONES.findLast((at) => held.has(`scroll-${at}`)) ?? 0}`).join(', ');

/**
 * Tests one site in each engine. `serve(t, { head, scriptUrl })` builds and starts it, and gives its origin.
 * `scroller` tells the visitor, and not the script, what scrolls. `detour` is something to do that is not reading.
 */
export function testSite(name, { serve, attributes, pathOf = (name) => `/${name}`, scroller, detour }) {
  test(name, async (t) => {
    const hub = await startServer();
    t.after(() => hub.stop());
    const head = `<script>${listener}</script>${hub.scriptTag(attributes)}`;
    const origin = await serve(t, { head, scriptUrl: `${hub.url}/viewport-hub.js` });

    for (const [index, [engine, launch]] of Object.entries(browsers).entries()) {
      await t.test(`the page, a subscriber and the reports tell the true story in ${engine}`, async (t) => {
        if (index > 0) await startAfresh(hub);
        const subscribed = await subscribe(t, hub);
        const browser = await launch(LAUNCH_OPTIONS[engine]);
        t.after(() => browser.close());
        const page = await browser.newPage();
        const expect = (story) => expectCrossings({ hub, page, subscribed }, story);
        const visitor = createVisitor(page, { origin, pathOf, scroller }, expect);

        await visit(visitor, detour);

        assert.equal(plotOf(visitor.story), PLOT);
        await page.goto('about:blank');
        await expectReports(hub, visitor.story);
      });
    }
  });
}

/** The bare tag names no site, so each visit needs an empty hub, at the address that the site was built with. */
async function startAfresh(hub) {
  await hub.kill();
  await rm(hub.dataDirectory, { recursive: true });
  await hub.start();
}
