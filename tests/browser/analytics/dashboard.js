import assert from 'node:assert/strict';
import { afterEach, beforeEach } from 'node:test';
import { adminKey, startServer } from '../support/app.js';
import { useStage } from '../support/stage.js';
import { until } from '../support/until.js';

/** Gives each test `stage.page`, the dashboard in a browser profile of its own, and fails one that throws or breaks the CSP. */
export function useDashboard(start = startServer) {
  const stage = useStage({ start });
  let context;
  let faults;

  beforeEach(async () => {
    context = await stage.browser.createBrowserContext();
    faults = [];
    const page = await context.newPage();
    await page.setViewport({ width: 1280, height: 1000 });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^http/.test(request.url()) && !request.url().startsWith(stage.app.url) && faults.push(request.url()),
    );
    page.on('dialog', (dialog) => dialog.accept());
    stage.page = withVerbs(page, stage);
  });
  afterEach(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return stage;
}

function withVerbs(page, stage) {
  const named = (name, role) => page.locator(`::-p-aria([name="${name}"][role="${role}"])`).setTimeout(60_000);
  // biome-ignore lint/performance/useDomNodeTextContent: it is what a user sees, with space between the cells.
  const text = () => page.evaluate(() => document.body.innerText.replace(/\s+/g, ' '));

  return Object.assign(page, {
    named,
    text,
    press: (name, role = 'button') => named(name, role).click(),
    enter: (label, value, role = 'textbox') => named(label, role).fill(value),
    /** Waits until the page shows this text, however it is spaced. */
    async shows(expected) {
      let last;
      await until(
        async () => {
          last = await text();
          return last.includes(expected);
        },
        () => `"${expected}" in: ${last}`,
      );
    },
    async signIn(route = '') {
      await page.goto(`${stage.app.url}/dashboard#${route}`);
      await page.enter('Admin key', adminKey);
      await page.press('Sign in');
      await page.shows('Sign out');
    },
  });
}
