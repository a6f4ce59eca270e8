import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDashboard } from '../analytics/dashboard.js';
import { adminKey, startApp } from '../support/app.js';

const stage = useDashboard(() => startApp('ViewportHub.GuardedApp'));

test('the dashboard works at a path that the app chose, under a path base', async () => {
  const { page, app } = stage;
  const [failed, sockets] = [[], []];
  page.on('response', (response) => response.status() >= 400 && failed.push(response.url()));
  const devtools = await page.createCDPSession();
  await devtools.send('Network.enable');
  const answered = new Promise((resolve) => devtools.on('Network.webSocketFrameReceived', resolve));
  devtools.on('Network.webSocketCreated', ({ url }) => sockets.push(new URL(url).pathname));

  await page.goto(`${app.url}/base/admin/viewports`);
  await page.enter('Admin key', adminKey);
  await page.press('Sign in');
  await page.shows(`<script src="${app.url}/base/viewport-hub.js" async>`);
  await page.press('Live', 'link');
  await answered;

  const cookies = await page.browserContext().cookies();
  assert.equal(cookies.find(({ name }) => name === 'viewporthub-dashboard').path, '/base/admin/viewports');
  assert.deepEqual([failed, sockets], [[], ['/base/admin/viewports/live']]);
  await page.press('Sign out');
  await page.shows('Admin key');
  await page.goto(`${app.url}/base/Dashboard`);
  await page.shows("The app's own.");
});
