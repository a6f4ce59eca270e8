import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { after, afterEach, before } from 'node:test';
import { startRecordingApp } from './app.js';
import { launchChromium, launchFirefox } from './browser.js';
import { until, untilEqual } from './until.js';
import { launchWebKit } from './webkit.js';
import { startWebsite } from './website.js';

const launchers = { Chromium: launchChromium, Firefox: launchFirefox, WebKit: launchWebKit };

/** All three, unless `ONLY_BROWSER` names one. */
export const browsers = Object.fromEntries(
  Object.entries(launchers).filter(([name]) => name === (process.env.ONLY_BROWSER ?? name)),
);

/** `+id` for an enter, `-id` for a leave, and `*id` for an initial enter. */
export const describe = ({ id, matches, initial }) => (initial ? '*' : matches ? '+' : '-') + id;

export const width = (id, fields) => ({ id, metric: 'width', ...fields });

// Runs in the page before the script, and keeps what a test may want to know.
function spy() {
  window.seen = { crossings: [], sent: [], sockets: [], errors: [], warnings: [] };
  addEventListener('cross', ({ detail }) => seen.crossings.push(structuredClone(detail)));
  addEventListener('error', ({ message }) => seen.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => seen.errors.push(`${reason}`));
  console.warn = (...parts) => seen.warnings.push(parts.join(' '));
  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      seen.sockets.push(this);
    }
    send(text) {
      for (const message of text.split('\x1e')) if (message) seen.sent.push(JSON.parse(message));
      super.send(text);
    }
  };
}

/** Gives the tests around it a browser, an app, and a website on another origin. Each page gets a site of its own. */
export function useStage({ launch = launchChromium, start = startRecordingApp } = {}) {
  const stage = { publish, open, openWithReleasedScript, watch };
  const opened = [];
  let sites = 0;

  before(async () => {
    stage.website = await startWebsite();
    stage.app = await start();
    stage.browser = await launch();
  });
  afterEach(() => Promise.all(opened.splice(0).map((page) => page.isClosed() || page.close())));
  after(async () => {
    await stage.browser?.close();
    await stage.app?.stop();
    stage.website?.stop();
  });

  async function publish({
    boundaries = [],
    site = `site-${++sites}`,
    head = '',
    body = '',
    attributes = '',
    ...how
  } = {}) {
    await stage.app.api('PUT', `/api/boundaries?site=${site}`, boundaries);
    const { doctype = '<!doctype html>', tag = stage.app.scriptTag(`data-site="${site}" ${attributes}`) } = how;
    const html = `${doctype}<script>(${spy})()</script><style>body { margin: 0 }</style>${head}${tag}<body>${body}`;
    return { site, url: stage.website.add(html, how) };
  }

  /** Opens a page, and waits until the hub has evaluated it. */
  async function open({ viewport, connects = true, ...content } = {}) {
    const { site, url } = await publish(content);
    const page = await stage.browser.newPage();
    opened.push(page);
    if (viewport) await page.setViewport(viewport);
    await page.goto(url);
    watch(page, site);
    if (connects) await page.connected();
    return page;
  }

  /** Opens a page whose browser has the first release's script in its cache. */
  async function openWithReleasedScript(content) {
    const script = await readFile(new URL('../released/viewport-hub.js.txt', import.meta.url));
    const { site, url } = await publish(content);
    const page = watch(await open(), site);
    await page.setCacheEnabled(false);
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      request.url().endsWith('/viewport-hub.js') ? request.respond({ body: script }) : request.continue(),
    );
    await page.goto(url);
    return page;
  }

  /** Adds the tests' own verbs to a page or a frame. */
  function watch(page, site) {
    const expected = [];
    const seen = (name) => page.evaluate((name) => window.seen?.[name], name);
    const heard = async () => (await stage.app.heard(site)).map(describe);

    return Object.assign(page, {
      site,
      seen,
      resize: (width, height = 700) => page.setViewport({ ...page.viewport(), width, height }),
      scroll: (top) => page.evaluate((top) => scrollTo(0, top), top),
      reports: async () =>
        (await seen('sent')).filter(({ target }) => target === 'Report').map((call) => call.arguments[0]),
      untilStatus: (status) => untilEqual(() => page.evaluate(() => window.viewportHub?.status), status),
      async connected() {
        await page.untilStatus('connected');
        await page.evaluate(() => viewportHub.ready);
        await page.onHub({});
      },
      /** Waits until the hub's snapshot of the page has these fields, and returns it. */
      onHub: (fields) =>
        until(
          async () => {
            const [live] = await stage.app.api('GET', `/api/pages?site=${site}`);
            return (
              live && Object.entries(fields).every(([name, value]) => live.snapshot[name] === value) && live.snapshot
            );
          },
          () => `the hub to have ${JSON.stringify(fields)}`,
        ),
      /** Since the last call, the page has heard these crossings and no others, and nothing has thrown. */
      async expectOnPage(...crossings) {
        expected.push(...crossings);
        await untilEqual(async () => (await seen('crossings')).map(describe), expected);
        assert.deepEqual(await seen('errors'), []);
      },
      /** The same, and so has the server's handler. */
      async expect(...crossings) {
        await page.expectOnPage(...crossings);
        await untilEqual(heard, expected);
      },
    });
  }

  return stage;
}

/** On a busy machine the hub can miss its 250 ms, so this crosses to and fro until the hub's word comes first. */
export async function untilViaHub(page, widths) {
  let turn = 0;
  await until(async () => {
    const before = (await page.seen('crossings')).length;
    await page.resize(widths[turn++ % 2]);
    const crossing = await until(async () => (await page.seen('crossings'))[before]);
    return crossing.via === 'hub';
  });
}
