// How fast reports are on each store, and how many views one PostgreSQL takes.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startPostgres } from '../browser/cluster/services.js';
import { repository } from '../browser/support/app.js';
import { printTable, printTarget } from './report.js';

const program = join(repository, 'artifacts/bin/ViewportHub.ReportBenchmark/release/ViewportHub.ReportBenchmark.dll');
const VIEWS = Number(process.env.VIEWS ?? 1_000_000);

async function measure(...args) {
  const { stdout } = await promisify(execFile)('dotnet', [program, ...args]);
  return JSON.parse(stdout);
}

async function onPostgres(...args) {
  const postgres = await startPostgres();
  try {
    return await measure(...args, postgres.connectionString('postgres'));
  } finally {
    await postgres.stop();
  }
}

export async function reports() {
  const stores = { SQLite: await measure('reports', VIEWS), PostgreSQL: await onPostgres('reports', VIEWS) };
  const results = Object.values(stores);
  const show = ({ wall, cpu }) => `${wall.toFixed(0)} ms (${cpu.toFixed(0)})`;
  printTable(
    [`${VIEWS} views: time (the hub's CPU)`, ...Object.keys(stores)],
    [
      ...Object.keys(results[0].timings).map((name) => [name, ...results.map(({ timings }) => show(timings[name]))]),
      ['boundaries, before any day is packed', ...results.map(({ unpacked }) => show(unpacked))],
      ['Packing all days', ...results.map(({ packing }) => show(packing))],
      ['Bytes a view', ...results.map(({ bytesPerView }) => bytesPerView)],
    ],
  );
  for (const [store, { timings }] of Object.entries(stores)) {
    const slowest = Math.max(...Object.values(timings).map(({ wall }) => wall));
    printTarget(`The slowest on ${store}, in seconds for each million views`, slowest / 1000 / (VIEWS / 1e6), 1);
  }
}

export async function writers() {
  const rows = [];
  for (const count of [1, 4]) rows.push([count, (await onPostgres('writers', count)).viewsPerSecond.toFixed(0)]);
  printTable(['Writers', 'Views a second, each inserted and updated once'], rows);
}
