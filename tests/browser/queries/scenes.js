import { untilEqual } from '../support/until.js';

const PREFERENCES = {
  'prefers-color-scheme': ['light', 'dark'],
  'prefers-contrast': ['no-preference', 'more', 'less', 'custom'],
  'prefers-reduced-motion': ['no-preference', 'reduce'],
  'prefers-reduced-transparency': ['no-preference', 'reduce'],
  'forced-colors': ['none', 'active'],
  'color-gamut': ['srgb', 'p3', 'rec2020'],
};

export const connected = (frame) => untilEqual(() => frame.evaluate(() => window.viewportHub?.status), 'connected');

export async function emulatePreferences(devtools, { pick, chance }) {
  const features = Object.entries(PREFERENCES).map(([name, values]) => ({ name, value: pick(...values) }));
  await devtools.send('Emulation.setEmulatedMedia', { media: chance(0.1) ? 'print' : '', features });
}

export async function emulateDevice(devtools, { between, pick, chance }) {
  const width = pick(320, 768, 1024, between(200, 2000), between(200, 2000));
  const height = chance(0.15) ? width : between(200, 1400);
  await devtools.send('Emulation.setDeviceMetricsOverride', {
    width,
    height,
    screenWidth: width + pick(0, between(1, 900)),
    screenHeight: height + pick(0, between(1, 500)),
    deviceScaleFactor: pick(1, 1.1, 1.25, 1.5, 2, 2.625, 3),
    mobile: false,
  });
  await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: chance(0.4) });
  await devtools.send('Page.setFontSizes', { fontSizes: { standard: pick(16, 16, 12, 20, 24) } });
}

/** A frame that is a whole number of device pixels wide has a fractional width in CSS. */
export function resizeFrame(page, { between, chance }) {
  const width = between(300, 1800);
  const height = chance(0.25) ? width + between(-1, 1) : between(300, 1200);
  return page.$eval(
    'iframe',
    ({ style }, ...sides) => {
      [style.width, style.height] = sides.map((side) => `${(side + 0.25) / devicePixelRatio}px`);
    },
    width,
    height,
  );
}

/** Gives WebKit's window a size and a zoom, and describes the scene. */
export async function resizeWindow(page, { between, pick, chance }) {
  const width = pick(320, 780, 1024, between(300, 2000), between(300, 2000));
  const steps = pick(0, 0, 1, 2, -1);
  if ((await page.evaluate(() => innerWidth)) !== page.viewport().width) await page.zoom('0');
  await page.setViewport({ width, height: chance(0.15) ? Math.min(width, 1400) : between(300, 1400) });
  for (let step = 0; step < Math.abs(steps); step++) await page.zoom(steps > 0 ? 'plus' : 'minus');

  const measured = await page.evaluate(() => ({
    width: document.documentElement.clientWidth,
    height: document.documentElement.clientHeight,
    screenWidth: screen.width,
    screenHeight: screen.height,
    pixelRatio: devicePixelRatio,
  }));
  return { ...measured, fontSize: 16 * 1.2 ** steps, isWebKit: true, isZoomed: steps !== 0 };
}

/** What the generator aims at, found without the script under test. */
export const describeScene = (frame) =>
  frame.evaluate(() => {
    const { width, height } = document.querySelector('#viewport').getBoundingClientRect();
    const inDevicePixels = (side) => Number((Math.round(side * devicePixelRatio) / devicePixelRatio).toFixed(3));
    return {
      width: frameElement ? inDevicePixels(width) : innerWidth,
      height: frameElement ? inDevicePixels(height) : innerHeight,
      screenWidth: screen.width,
      screenHeight: screen.height,
      pixelRatio: Number(devicePixelRatio.toFixed(3)),
      fontSize: parseFloat(getComputedStyle(document.documentElement).fontSize),
    };
  });
