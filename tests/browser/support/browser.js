import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

const executables = {
  chrome: { setting: 'CHROMIUM', names: ['chromium', 'chromium-browser', 'google-chrome'] },
  firefox: { setting: 'FIREFOX', names: ['firefox-esr', 'firefox'] },
};

function findExecutable({ setting, names }) {
  if (process.env[setting]) return process.env[setting];
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = candidates.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
  if (!found) throw new Error(`None of ${names.join(', ')} is on the PATH. Install one, or set ${setting}.`);
  return found;
}

/** Headless Chromium says that it is headless, and so counts as a bot. */
export const visitorAgent =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/156.0.0.0 Safari/537.36';

/** Chromium with real scrollbars and the back/forward cache, which drivers switch off unless told otherwise. */
export function launchChromium({ args = [], ...options } = {}) {
  return puppeteer.launch({
    executablePath: findExecutable(executables.chrome),
    defaultViewport: { width: 1000, height: 700 },
    ignoreDefaultArgs: ['--hide-scrollbars'],
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      `--user-agent=${visitorAgent}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...args,
    ],
    timeout: 120_000,
    ...options,
  });
}

export function launchFirefox(options = {}) {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: findExecutable(executables.firefox),
    defaultViewport: { width: 1000, height: 700 },
    timeout: 120_000,
    ...options,
  });
}
