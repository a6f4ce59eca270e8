import { untilEqual } from '../support/until.js';

export const phone = {
  viewport: { width: 390, height: 844, deviceScaleFactor: 3, isMobile: true, hasTouch: true },
  userAgent:
    'Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Mobile Safari/537.36',
};

/** In the Development environment, an app finds its static files without having been published. */
export const development = { env: { ASPNETCORE_ENVIRONMENT: 'Development' } };

/** Runs in each document. Keeps every layout that was shown, and what live regions asked. */
function record(selector) {
  window.layouts = [];
  new MutationObserver(() => {
    const element = document.querySelector(selector);
    const layout = element && (element.dataset.layout ?? element.localName);
    if (layout && layout !== layouts.at(-1)) layouts.push(layout);
  }).observe(document, { childList: true, subtree: true, attributes: true });

  window.refreshes = [];
  const { fetch } = window;
  window.fetch = (address, options) => {
    if (options?.headers?.['Viewport-Hub']) refreshes.push(address);
    return fetch(address, options);
  };
}

/** A first-time visitor, with no cookie and no hints yet. `layout` selects the element that tells one layout from another. */
export async function newVisitor(t, browser, { width = 1200, layout = '[data-layout]' } = {}) {
  const context = await browser.createBrowserContext();
  t.after(() => context.close());
  const page = await context.newPage();
  const problems = [];
  let loads = 0;
  page.on('load', () => loads++);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  await page.evaluateOnNewDocument(record, layout);

  const visitor = {
    page,
    problems,
    resize: (width) => page.setViewport({ width, height: 700 }),
    /** Opens a page, waits for the hub's first answer, and returns the response. */
    async open(url) {
      const response = await page.goto(url);
      await page.evaluate(() => viewportHub.ready);
      return response;
    },
    layouts: () => page.evaluate(() => layouts),
    sees: (...expected) => untilEqual(visitor.layouts, expected),
    text: (selector) => page.evaluate((selector) => document.querySelector(selector)?.textContent, selector),
    reads: (selector, expected) => untilEqual(() => visitor.text(selector), expected),
    holds: (id) => untilEqual(() => page.evaluate((id) => viewportHub.matches(id), id), true),
    refreshes: () => page.evaluate(() => refreshes.length),
    loads: () => loads,
    cookie: () => page.evaluate(() => document.cookie.match(/viewport-hub=([^;]*)/)?.[1] ?? null),
  };
  await visitor.resize(width);
  return visitor;
}

/** The page's hub cannot be reached until `unblock`. Blazor's own socket is left alone. */
export async function blockHub(page) {
  await page.evaluateOnNewDocument(() => {
    window.isBlocked = true;
    const detour = (address) => (window.isBlocked ? `${address}`.replace('hubs/viewport', 'nowhere') : address);
    const { fetch } = window;
    window.fetch = (address, options) => fetch(detour(address), options);
    window.WebSocket = new Proxy(WebSocket, { construct: (Real, [address]) => new Real(detour(address)) });
  });
  return () => page.evaluate(() => (window.isBlocked = false));
}
