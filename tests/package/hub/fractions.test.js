import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';
import { reactTools } from '../support/react.js';

const { open, publish, scriptTag } = withBrowser({ defaultViewport: null, args: ['--force-device-scale-factor=1.25'] });
const newSite = withHub();

const source = `${reactTools}
  export { default as boundaryEvents } from 'viewport-hub/boundary-events';
  export { default as Detector } from 'viewport-hub/screen-size-detector';
  export * from 'viewport-hub/mezz';`;

test('at fractional widths the hub rounds as the libraries do', async (t) => {
  const site = await newSite();
  const content = `<!doctype html><body style="margin: 0"><div id="root"></div>${site.scriptTag}${await scriptTag(source)}`;
  const page = await open(t, '', {
    body: `<iframe style="border: 0; width: 480px" src="${publish(content)}"></iframe>`,
  });
  const [frame] = page.mainFrame().childFrames();
  await frame.evaluate(() => {
    window.detector = new Detector();
    boundaryEvents().registerBoundary('wide', 481);
    mount(() => useBodyWidth({ lg: 481 }, { throttleWait: 0 }).active);
  });
  await site.untilHeard('+mobile');

  await page.$eval('iframe', (iframe) => iframe.style.setProperty('width', '480.8px'));
  await site.untilHeard('-mobile', '+tablet', '+wide', '+lg');
  await frame.waitForFunction(() => detector.is.tablet && innerWidth === 481 && document.body.textContent === 'lg');
  assert.equal((await site.heard()).at(-1).width, 480.8);
});
