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
const ROUNDS = 3;
const DEVICES = 2000;
const PATHS = 2000;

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

/** The same view on another screen and path, or the hub's caches would have it too easy. Both follow Zipf's law. */
function vary(recording, number) {
  const rank = (count, stride) => Math.floor(count ** ((number * stride) % 1));
  const change = (text) =>
    text
      .replace(/(?<="device-width":)\d+/, 1280 + rank(DEVICES, Math.SQRT2))
      .replace(/(?<="path":")[^"]+/, `/article-${rank(PATHS, Math.PI)}`);
  return { ...recording, frames: recording.frames.map(([time, text]) => [time, change(text)]) };
}

let replayed = 0;

async function replay(server, recording, seconds) {
  const [start, views] = [performance.now(), []];
  while (views.length < seconds * VIEWS_PER_SECOND) {
    await pause(start + (views.length / VIEWS_PER_SECOND) * 1000 - performance.now());
    views.push(replayPage(server, vary(recording, replayed++), VIEW_SECONDS, () => {}));
  }
  await Promise.all(views);
}

/** The CPU of a view, in milliseconds. `settle` waits until so many more views have been dealt with. */
async function measure(server, recording, seconds, settle) {
  const cpuBefore = server.cpuMicroseconds();
  await replay(server, recording, seconds);
  await settle(seconds * VIEWS_PER_SECOND);
  return (server.cpuMicroseconds() - cpuBefore) / 1000 / (seconds * VIEWS_PER_SECOND);
}

/** The two take turns, since a virtual machine's speed drifts by more than the margin. */
async function compare(hub, bun, recording) {
  // The recorded view is stored too.
  let expected = 1;
  const stored = async () => {
    // Each question costs the server something too.
    await pause(1000);
    return (await hub.api('GET', '/api/reports/summary')).views;
  };
  const allAreStored = (count) => {
    expected += count;
    return untilEqual(stored, expected);
  };
  const round = async (seconds) => ({
    ours: await measure(hub, recording, seconds, allAreStored),
    theirs: await measure(bun, recording, seconds, () => pause(1000)),
  });

  await round(WARM_UP_SECONDS);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(SECONDS));
  return rounds;
}

export async function views() {
  const hub = await startHub();
  let recording;
  let rounds;
  try {
    recording = await record(hub);
    rounds = await withServer('Bun', { metric: 'width', at: 768 }, (bun) => compare(hub, bun, recording));
  } finally {
    await hub.stop();
  }

  const mean = (server) => rounds.reduce((sum, round) => sum + round[server], 0) / ROUNDS;
  const row = (name, server) => [
    name,
    `${mean(server).toFixed(2)} ms`,
    rounds.map((round) => round[server].toFixed(2)).join(', '),
  ];
  printTable(
    ['', `CPU for a view of ${recording.frames.length} frames`, 'By round'],
    [row('ViewportHub, stored', 'ours'), row('Bun', 'theirs')],
  );
  printTarget("CPU over Bun's", mean('ours') / mean('theirs'), 2);
  printTarget(`The ${recording.bytesReceived} bytes from the hub, over 2,000`, recording.bytesReceived / 2000, 1);
}
