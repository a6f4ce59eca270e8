// One reader's visit is recorded in Chromium, and then replayed by many.
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium } from '../browser/support/browser.js';
import { untilEqual } from '../browser/support/until.js';
import { startWebsite } from '../browser/support/website.js';
import { replayPage, wholeSnapshot } from './clients.js';
import { observe, read, timeCrossings } from './reading-page.js';
import { percentile, printTable, printTarget } from './report.js';
import { withServer } from './servers.js';

const THRESHOLD = { metric: 'scrollTop', at: 1000 };
const SECONDS = 60;
const WARM_UP_SECONDS = 30;
const IDLE_SECONDS = 10;
const VISITORS = 1500;

/** The longest that the script held the page in one go, in milliseconds. */
function longestRun(trace) {
  const runs = trace.filter(({ dur, args }) => dur && args.data?.url?.endsWith('/viewport-hub.js'));
  if (!runs.length) throw new Error('The trace does not show the script.');
  const microtasksAfter = ({ tid, ts, dur }) =>
    trace.find(
      (event) =>
        event.name === 'RunMicrotasks' && event.tid === tid && event.ts >= ts + dur && event.ts < ts + dur + 500,
    );
  return Math.max(...runs.map((run) => run.dur + (microtasksAfter(run)?.dur ?? 0))) / 1000;
}

async function record(server) {
  const [website, browser] = [await startWebsite(), await launchChromium()];
  try {
    const page = await browser.newPage();
    await page.tracing.start({ categories: ['devtools.timeline', 'v8.execute'] });
    await page.goto(
      website.add(`<!doctype html><script>(${observe})()</script>${server.scriptTag()}<div style="height: 100000px">`),
    );
    await page.evaluate(() => viewportHub.ready);
    await page.evaluate(read, SECONDS);
    const recording = await page.evaluate(() => ({ frames66, framesSent, framesReceived, longTasks, hubPath }));
    const longestMs = longestRun(JSON.parse(Buffer.from(await page.tracing.stop())).traceEvents);

    const before = await page.metrics();
    await pause(IDLE_SECONDS * 1000);
    const idleMs = ((await page.metrics()).ScriptDuration - before.ScriptDuration) * 1000;
    return { ...recording, longestMs, idleMs, delays: await page.evaluate(timeCrossings, THRESHOLD.at, 50) };
  } finally {
    await browser.close();
    website.stop();
  }
}

/** Gives the server's CPU in milliseconds for each visitor, with connecting and leaving. Each visit must cross once. */
async function replay(server, [opening, ...frames], seconds, path = server.protocol.path) {
  const recording = { frames: [opening, ...frames.filter(([time]) => time < seconds * 1000)], path };
  const cpuBefore = server.cpuMicroseconds();
  let crossings = 0;
  const visit = async (_, number) => {
    await pause((number / VISITORS) * 3000);
    await replayPage(server, recording, seconds, () => crossings++);
  };

  await Promise.all(Array.from({ length: VISITORS }, visit));
  await untilEqual(() => crossings, VISITORS);
  await pause(3000);
  return (server.cpuMicroseconds() - cpuBefore) / 1000 / VISITORS;
}

export async function visit() {
  const { frames66, framesSent, framesReceived, longTasks, hubPath, longestMs, idleMs, delays } = await withServer(
    'ViewportHub',
    THRESHOLD,
    record,
  );
  console.log(
    `Frames in ${SECONDS} s: ${framesSent.length} sent and ${framesReceived} received; a 66 ms throttle sends ${frames66.length}`,
  );
  printTarget("Frames sent over the throttle's", framesSent.length / frames66.length, 1 / 8);
  console.log(
    `From scroll to the hub's crossing: median ${percentile(delays, 0.5).toFixed(1)} ms, worst ${percentile(delays, 1).toFixed(1)} ms`,
  );
  printTarget('The worst of them over 66 ms', percentile(delays, 1) / 66, 1 / 2);
  console.log(`The script's longest run: ${longestMs.toFixed(1)} ms. Long tasks, whatever their cause: ${longTasks}`);
  printTarget('That run over the 50 ms of a long task', longestMs / 50, 1);
  console.log(`Script time in ${IDLE_SECONDS} idle seconds: ${idleMs.toFixed(2)} ms\n`);

  const costs = {};
  for (const name of ['ViewportHub', 'Plain SignalR hub', 'Socket.IO']) {
    costs[name] = await withServer(name, THRESHOLD, async (server) => {
      const frames =
        name === 'ViewportHub'
          ? framesSent
          : [
              [0, server.protocol.opening],
              ...frames66.map(([time, fields]) => [time, server.protocol.call('Report', wholeSnapshot(fields))]),
            ];
      const path = name === 'ViewportHub' ? hubPath : undefined;
      await replay(server, frames, WARM_UP_SECONDS, path);
      return replay(server, frames, SECONDS, path);
    });
  }

  printTable(
    ['', 'CPU a visitor-minute'],
    Object.entries(costs).map(([name, cost]) => [name, `${cost.toFixed(1)} ms`]),
  );
  const [ours, plain, socketIo] = Object.values(costs);
  printTarget("Over the plain hub's", ours / plain, 1 / 5);
  printTarget("Over Socket.IO's", ours / socketIo, 1 / 3);
}
