import { writeFile } from 'node:fs/promises';
import { until, untilEqual } from './until.js';

/** WebDriver's codes for the keys that are not letters. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

/**
 * One window of WebKit, or one of its frames. It has no events and no emulation.
 * `senderFor(frame)` gives the function that sends a WebDriver command there.
 */
export function createPage(senderFor, xdotool, frame) {
  const send = senderFor(frame);
  let url = 'about:blank';
  let viewport = null;
  let isClosed = false;
  let pointer = { x: 0, y: 0 };
  let turned = { deltaX: 0, deltaY: 0 };
  let toolbarHeight;

  /** Values travel as JSON text, because WebDriver's own conversion turns `undefined` into null. */
  async function evaluate(code, ...values) {
    const call = typeof code === 'string' ? `(0, eval)(${JSON.stringify(code)})` : `(${code})(${values.map(asSource)})`;
    const script = `return (async () => JSON.stringify({ value: await ${call} }))()`;
    return JSON.parse(await send('POST', '/execute/sync', { script, args: [] })).value;
  }

  const act = (type, ...actions) => send('POST', '/actions', { actions: [{ type, id: type, actions }] });
  const innerSize = () => evaluate(() => [innerWidth, innerHeight]);
  const navigate = async (path, body) => {
    await send('POST', path, body);
    url = await send('GET', '/url');
  };

  const mouse = {
    move(x, y) {
      pointer = { x: Math.round(x), y: Math.round(y) };
      return act('pointer', { type: 'pointerMove', ...pointer });
    },
    down: () => act('pointer', { type: 'pointerDown', button: 0 }),
    up: () => act('pointer', { type: 'pointerUp', button: 0 }),
    async click(x, y) {
      await mouse.move(x, y);
      await act('pointer', { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 });
    },
    /** WebKit scrolls by the difference from the last turn, so it is given the sum of all turns. */
    wheel({ deltaX = 0, deltaY = 0 }) {
      turned = { deltaX: turned.deltaX + deltaX, deltaY: turned.deltaY + deltaY };
      return act('wheel', { type: 'scroll', ...pointer, ...turned });
    },
  };

  const centreOf = (selector) =>
    page.$eval(selector, (element) => {
      element.scrollIntoViewIfNeeded();
      const { x, y, width, height } = element.getClientRects()[0];
      return [x + width / 2, y + height / 2];
    });

  const page = {
    evaluate,
    $eval: (selector, code, ...values) =>
      evaluate(new Function('s', '...v', `return (${code})(document.querySelector(s), ...v)`), selector, ...values),
    $$eval: (selector, code, ...values) =>
      evaluate(
        new Function('s', '...v', `return (${code})([...document.querySelectorAll(s)], ...v)`),
        selector,
        ...values,
      ),
    waitForFunction: (code, _options, ...values) =>
      until(
        () => evaluate(code, ...values),
        () => `${code}`,
      ),
    async waitForFrame(url) {
      const find = (url) => [...document.querySelectorAll('iframe')].findIndex(({ src }) => src === url) + 1;
      return createPage(senderFor, xdotool, (await page.waitForFunction(find, {}, url)) - 1);
    },
    waitForSelector: (selector) => page.waitForFunction((one) => !!document.querySelector(one), {}, selector),

    /** The address after the last `goto`, `goBack`, `goForward` or `reload`. */
    url: () => url,
    goto: (url) => navigate('/url', { url }),
    goBack: () => navigate('/back'),
    goForward: () => navigate('/forward'),
    reload: () => navigate('/refresh'),

    viewport: () => viewport,
    /** Sizes the window so that its inside has this size, which needs a zoom of 100%. */
    async setViewport({ width, height }) {
      await page.sizeWindow(width, height);
      await untilEqual(innerSize, [width, height]);
    },
    /** Not in Puppeteer: the same in pixels of the screen, at any zoom, and without waiting for the page. */
    async sizeWindow(width, height) {
      toolbarHeight ??= (await send('GET', '/window/rect')).height - (await innerSize())[1];
      await send('POST', '/window/rect', { x: 0, y: 0, width, height: height + toolbarHeight });
      viewport = { width, height };
    },
    /** Not in Puppeteer: one press of Ctrl and `plus`, `minus` or `0`. A step is a factor of 1.2. */
    async zoom(key) {
      const [before] = await innerSize();
      await xdotool('key', `ctrl+${key}`);
      await until(async () => (await innerSize())[0] !== before);
    },

    mouse,
    keyboard: {
      press: (key) => act('key', ...['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key }))),
    },
    hover: async (selector) => mouse.move(...(await centreOf(selector))),
    click: async (selector) => mouse.click(...(await centreOf(selector))),
    focus: (selector) => page.$eval(selector, (element) => element.focus()),
    screenshot: async ({ path }) => writeFile(path, await send('GET', '/screenshot'), 'base64'),

    isClosed: () => isClosed,
    async close() {
      isClosed = true;
      await send('DELETE', '/window');
    },
  };
  return page;
}

const asSource = (value) => (value === undefined ? 'undefined' : JSON.stringify(value));
