import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until } from '../../browser/support/until.js';
import { withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';

const { open } = withBrowser();
const newSite = withHub();

test('connect by require loads what it needs from the hub: the cookie, and long polling', async (t) => {
  const site = await newSite([{ id: 'wide', metric: 'width', at: 700 }]);
  const page = await open(t, `export const { connect } = require('viewport-hub');`);
  await page.evaluate((options) => {
    // As behind a proxy that lets no WebSocket through.
    window.WebSocket = class extends WebSocket {
      constructor(address) {
        super(`${address}`.replace('/hubs/', '/blocked/'));
      }
    };
    connect({ ...options, cookie: true });
  }, site.options);

  await site.untilHeard('+wide');
  assert.match(await until(() => page.evaluate(() => document.cookie)), /w=800/);
});
