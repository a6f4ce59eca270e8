// Real traffic is short views, and nearly all of their cost is set-up. One view is recorded in Chromium, and then replayed.
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium } from '../browser/support/browser.js';
import { untilEqual } from '../browser/support/until.js';
import { startWebsite } from '../browser/support/website.js';
import { replayPage } from './clients.js';
import { observe, read } from './reading-page.js';
import { printTable, printTarget } from './report.js';
import { startHub, withServer } from './servers.js';

const VIEW_SECONDS = 5;
const VIEWS_PER_SECOND = 300;
const WARM_UP_SECONDS = 20;
const SECONDS = 20;

/** Two bursts of scrolling, on a page so long that they pass the first two milestones. */
async function record(server) {
  const [website, browser] = [await startWebsite(), await launchChromium()];
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(
      website.add(`<!doctype html><script>(${observe})()</script>${server.scriptTag()}<div style="height: 3000px">`),
    );
    await page.evaluate(() => viewportHub.ready);
    await page.evaluate(read, VIEW_SECONDS - 1);
    const { framesSent, bytesReceived, hubPath, origin, userAgent } = await page.evaluate(() => {
      viewportHub.stop();
      return { framesSent, bytesReceived, hubPath, origin, userAgent: navigator.userAgent };
    });
    const [[start]] = framesSent;
    return {
      frames: framesSent.map(([time, text]) => [Math.min(time - start, VIEW_SECONDS * 1000), text]),
      bytesReceived,
      path: hubPath,
      headers: { origin, 'user-agent': userAgent },
    };
  } finally {
    await browser.close();
    website.stop();
  }
}

async function replay(server, recording, seconds) {
  const [start, views] = [performance.now(), []];
  while (views.length < seconds * VIEWS_PER_SECOND) {
    await pause(start + (views.length / VIEWS_PER_SECOND) * 1000 - performance.now());
    views.push(replayPage(server, recording, VIEW_SECONDS, () => {}));
  }
  await Promise.all(views);
}

/** The CPU of a view, in milliseconds. `settle` waits until so many views have been dealt with. */
async function measure(server, recording, settle) {
  await replay(server, recording, WARM_UP_SECONDS);
  await settle(WARM_UP_SECONDS * VIEWS_PER_SECOND);
  const cpuBefore = server.cpuMicroseconds();
  await replay(server, recording, SECONDS);
  await settle((WARM_UP_SECONDS + SECONDS) * VIEWS_PER_SECOND);
  return (server.cpuMicroseconds() - cpuBefore) / 1000 / (SECONDS * VIEWS_PER_SECOND);
}

export async function views() {
  const hub = await startHub();
  let recording;
  let ours;
  try {
    recording = await record(hub);
    const stored = async () => {
      // Each question costs the server something too.
      await pause(1000);
      return (await hub.api('GET', '/api/reports/summary')).views;
    };
    // The recorded view is stored too.
    ours = await measure(hub, recording, (count) => untilEqual(stored, count + 1));
  } finally {
    await hub.stop();
  }
  const bun = await withServer('Bun', { metric: 'width', at: 768 }, (server) =>
    measure(server, recording, () => pause(1000)),
  );

  printTable(
    ['', `CPU for a view of ${recording.frames.length} frames`],
    [
      ['ViewportHub, stored', `${ours.toFixed(2)} ms`],
      ['Bun', `${bun.toFixed(2)} ms`],
    ],
  );
  printTarget("CPU over Bun's", ours / bun, 2);
  printTarget(`The ${recording.bytesReceived} bytes from the hub, over 2,000`, recording.bytesReceived / 2000, 1);
}
