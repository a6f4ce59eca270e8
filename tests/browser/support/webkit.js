// Puppeteer cannot drive WebKit. This gives WebKitGTK's WebDriver the shape of the part of Puppeteer that the tests use.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { until } from './until.js';
import { createPage } from './webkit-page.js';

const TIMEOUT_MS = 120_000;
/** The toolbar would keep a window wider than a phone. With this it can be as narrow as 290 px. */
const SLIM_TOOLBAR = '* { min-width: 0; margin: 0; padding: 0; border: 0; font-size: 1px }';

/** WebKit in a real window, on a display of its own. `env` adds to the browser's environment. */
export async function launchWebKit({ defaultViewport = { width: 1000, height: 700 }, screen = '2560x1600', env } = {}) {
  const home = await mkdtemp(join(tmpdir(), 'viewport-hub-webkit-'));
  const children = [];
  const killAll = () => {
    for (const child of children.splice(0).reverse()) {
      // The whole group, since the driver starts the browser, which starts more.
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGTERM');
    }
  };
  const start = async (program, args, options) => {
    const child = spawn(program, args, { detached: true, stdio: 'ignore', ...options });
    await once(child, 'spawn');
    children.push(child);
    return child;
  };
  const stop = async () => {
    process.off('exit', killAll);
    killAll();
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', killAll);

  try {
    await mkdir(join(home, 'gtk-3.0'));
    await writeFile(join(home, 'gtk-3.0/gtk.css'), SLIM_TOOLBAR);
    const xvfb = await start(
      'Xvfb',
      ['-displayfd', '1', '-noreset', '-nolisten', 'tcp', '-screen', '0', `${screen}x24`],
      { stdio: ['ignore', 'pipe', 'ignore'] },
    );
    const [display] = await once(xvfb.stdout, 'data', { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const environment = {
      ...process.env,
      DISPLAY: `:${Number(display)}`,
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
      // Without a graphics card, compositing costs several times as much as plain painting.
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      XDG_CACHE_HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      ...env,
    };
    const port = await freePort();
    await start('WebKitWebDriver', [`--port=${port}`], { env: environment });
    const xdotool = (...args) => promisify(execFile)('xdotool', args.map(String), { env: environment });
    return await createBrowser(`http://127.0.0.1:${port}`, { defaultViewport, xdotool, stop });
  } catch (error) {
    await stop();
    throw error;
  }
}

async function createBrowser(address, { defaultViewport, xdotool, stop }) {
  async function request(method, path, body = method === 'POST' ? {} : undefined) {
    const response = await fetch(address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit answered ${method} ${path} with ${value.error}: ${value.message}`);
    return value;
  }

  await until(
    () => request('GET', '/status').catch(() => false),
    () => 'WebKitWebDriver to listen',
  );
  const { sessionId, capabilities } = await request('POST', '/session', {
    capabilities: {
      alwaysMatch: {
        timeouts: { script: TIMEOUT_MS, pageLoad: TIMEOUT_MS },
      },
    },
  });
  const inSession = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);

  // WebDriver takes one command at a time, and sends it to whichever window was chosen last.
  const firstWindow = await inSession('GET', '/window');
  let current = firstWindow;
  let queue = Promise.resolve();
  const inWindow =
    (handle, frame) =>
    (...command) => {
      const result = queue.then(async () => {
        // Choosing a window also leaves its frames.
        if (current !== handle) await inSession('POST', '/window', { handle });
        current = frame === undefined ? handle : undefined;
        if (frame !== undefined) await inSession('POST', '/frame', { id: frame });
        return inSession(...command);
      });
      queue = result.catch(() => {});
      return result;
    };

  const browser = {
    connected: true,
    version: async () => `WebKitGTK/${capabilities.browserVersion}`,
    async newPage() {
      const { handle } = await inWindow(firstWindow)('POST', '/window/new', { type: 'window' });
      const page = createPage((frame) => inWindow(handle, frame), xdotool);
      if (defaultViewport) await page.setViewport(defaultViewport);
      // With no window manager, the window under the pointer has the focus.
      await xdotool('mousemove', 0, 0);
      return page;
    },
    async close() {
      browser.connected = false;
      await stop();
    },
  };
  return browser;
}
