// 5,000 pages each send two whole snapshots a second, and one in ten is a crossing.
import { setTimeout as pause } from 'node:timers/promises';
import { untilEqual } from '../browser/support/until.js';
import { connectMany, wholeSnapshot } from './clients.js';
import { percentile, printTable, printTarget } from './report.js';
import { servers, withServer } from './servers.js';

export const THRESHOLD = { metric: 'width', at: 768 };
const PAGES = 5000;
const SNAPSHOTS_PER_SECOND = 2 * PAGES;
/** Long enough for the JIT to finish. */
const WARM_UP_SECONDS = 25;
const SECONDS = 30;

export async function measureLoad(server) {
  const memoryAtStart = server.residentKilobytes();
  const memoryPerPage = () => (server.residentKilobytes() - memoryAtStart) / PAGES;
  let latencies = [];
  let [sent, expected, received] = [0, 0, 0];

  const pages = await connectMany(PAGES, server, (page) => {
    received++;
    latencies.push(performance.now() - page.crossedAt.shift());
  });
  for (const page of pages) Object.assign(page, { width: 700, crossedAt: [] }).call('Report', wholeSnapshot());
  await pause(3000);
  const idle = memoryPerPage();

  const sendNext = () => {
    const [round, number] = [Math.floor(sent / PAGES), sent++ % PAGES];
    const page = pages[number];
    if ((round + number) % 10 === 0) {
      page.width = page.width === 700 ? 800 : 700;
      page.crossedAt.push(performance.now());
      expected++;
    }
    page.call('Report', wholeSnapshot({ width: page.width, scrollTop: round * 10.5 }));
  };
  const sendFor = async (seconds) => {
    const [start, first] = [performance.now(), sent];
    while (sent - first < seconds * SNAPSHOTS_PER_SECOND) {
      const due = Math.min((performance.now() - start) / 1000, seconds) * SNAPSHOTS_PER_SECOND;
      while (sent - first < due) sendNext();
      await pause(1);
    }
    await untilEqual(() => received, expected);
  };

  await sendFor(WARM_UP_SECONDS);
  latencies = [];
  const cpuBefore = server.cpuMicroseconds();
  // Memory rises and falls with each collection, so one reading would be a matter of luck.
  const readings = [];
  const reader = setInterval(() => readings.push(memoryPerPage()), 500);
  await sendFor(SECONDS);
  clearInterval(reader);
  const cpu = (server.cpuMicroseconds() - cpuBefore) / (SECONDS * SNAPSHOTS_PER_SECOND);
  const loaded = readings.reduce((sum, reading) => sum + reading) / readings.length;

  for (const page of pages) page.close();
  return { cpu, idle, loaded, p50: percentile(latencies, 0.5), p99: percentile(latencies, 0.99), received };
}

export async function load() {
  const results = {};
  for (const name of Object.keys(servers)) results[name] = await withServer(name, THRESHOLD, measureLoad);

  printTable(
    ['', 'CPU a snapshot', 'Memory a page, idle / loaded', 'p50', 'p99', 'Crossings, all back'],
    Object.entries(results).map(([name, { cpu, idle, loaded, p50, p99, received }]) => [
      name,
      `${cpu.toFixed(0)} µs`,
      `${idle.toFixed(0)} / ${loaded.toFixed(0)} KB`,
      `${p50.toFixed(1)} ms`,
      `${p99.toFixed(1)} ms`,
      received,
    ]),
  );
  const [ours, plain, socketIo, bun] = Object.values(results);
  for (const [field, what, most] of [
    ['cpu', 'CPU', 0.8],
    ['loaded', 'Loaded memory', 0.7],
    ['p99', 'p99', 1],
  ]) {
    printTarget(`${what} over the plain hub's`, ours[field] / plain[field], most);
    printTarget(`${what} over Socket.IO's`, ours[field] / socketIo[field], 1);
  }
  printTarget("CPU over Bun's", ours.cpu / bun.cpu, 2);
}
