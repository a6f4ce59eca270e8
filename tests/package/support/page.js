import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { launchChromium } from '../../browser/support/browser.js';
import { untilEqual } from '../../browser/support/until.js';
import { startWebsite } from '../../browser/support/website.js';
import { bundle } from './bundle.js';

/** Content that gives the window a scrollbar. */
export const tall = '<div id="tall" style="height: 3000px"></div>';

/** Runs first in every page. `problems` must be empty when a test ends. */
function prepare() {
  window.log = [];
  window.problems = [];
  addEventListener('error', (event) => problems.push(event.message));
  addEventListener('unhandledrejection', (event) => problems.push(`${event.reason}`));
  for (const level of ['warn', 'error']) console[level] = (...values) => problems.push(values.join(' '));
  window.frame = () => new Promise(requestAnimationFrame);
  window.thrownBy = (action) => {
    try {
      action();
    } catch (error) {
      return error instanceof Error ? `${error}` : { notAnError: error };
    }
  };
}

function addActions(page) {
  /** Lets the page deliver its events, and the frameworks render. */
  const settle = () =>
    page.evaluate(async () => {
      for (let count = 0; count < 3; count++) await frame();
    });

  return Object.assign(page, {
    settle,
    async resize(width, height = page.viewport().height) {
      await page.setViewport({ width, height });
      await untilEqual(() => page.evaluate(() => [innerWidth, innerHeight]), [width, height]);
      await settle();
    },
    /** Moves the fake clock on. */
    async tick(milliseconds) {
      await page.evaluate((milliseconds) => void clock.tick(milliseconds), milliseconds);
      await settle();
    },
    /** What was logged since the last call. */
    takeLog: () => page.evaluate(() => log.splice(0)),
    takeProblems: () => page.evaluate(() => problems.splice(0)),
    text: (selector = '#root') => page.$eval(selector, (element) => element.textContent),
    untilText: (expected, selector) => untilEqual(() => page.text(selector), expected),
  });
}

const FAKE_CLOCK = `import { install } from '@sinonjs/fake-timers';
  window.clock = install({ now: 1000, toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  clock.tick(1000);`;

/**
 * Gives a test file one Chromium. `open` shows a page of 800 by 600 in which the exports of the module `source` are
 * globals; with `fakeClock`, its timers move only on `page.tick`.
 */
export function withBrowser(launchOptions) {
  const bundles = new Map();
  let browser;
  let website;

  before(async () => {
    [browser, website] = await Promise.all([launchChromium(launchOptions), startWebsite()]);
  });
  after(async () => {
    website?.stop();
    await browser?.close();
  });

  async function scriptTag(source, alias) {
    const key = JSON.stringify([source, alias]);
    if (!bundles.has(key)) {
      const code = await bundle(source, { alias, globalName: 'exported' });
      bundles.set(key, website.add(`${code}Object.assign(window, exported);`, { type: 'text/javascript' }));
    }
    return `<script src="${bundles.get(key)}"></script>`;
  }

  async function visit(t, address, { width = 800, height = 600 } = {}) {
    const page = addActions(await browser.newPage());
    t.after(async () => {
      const problems = await page.takeProblems();
      await page.close();
      assert.deepEqual(problems, []);
    });
    if (launchOptions?.defaultViewport !== null) await page.setViewport({ width, height });
    await page.evaluateOnNewDocument(prepare);
    await page.goto(address);
    await page.settle();
    return page;
  }

  async function open(t, source, { head = '', body = '<div id="root"></div>', alias, fakeClock, ...size } = {}) {
    const scripts = (fakeClock ? await scriptTag(FAKE_CLOCK) : '') + (await scriptTag(source, alias));
    return visit(t, website.add(`<!doctype html><head>${head}</head><body>${body}${scripts}</body>`), size);
  }

  return { open, visit, scriptTag, publish: (html) => website.add(html) };
}
