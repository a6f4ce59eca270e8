// What each store writes for pages that are open and visible, and that nobody touches.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { startPostgres } from '../browser/cluster/services.js';
import { untilEqual } from '../browser/support/until.js';
import { connectMany, wholeSnapshot } from './clients.js';
import { printTable, printTarget } from './report.js';
import { startHub } from './servers.js';

const STEPS = [1000, 8000, 15_000];
const SECONDS = 60;

/** Bytes a minute for each page, at each step. */
async function measure(node, bytesWritten) {
  const [pages, results] = [[], []];
  const summary = () => node.api('GET', '/api/reports/summary');
  try {
    for (const count of STEPS) {
      for (const page of await connectMany(count - pages.length, node, () => {})) {
        page.call('Join', randomUUID());
        page.call('Report', wholeSnapshot());
        pages.push(page);
      }
      await untilEqual(async () => (await summary()).views, count);
      await pause(5000);

      const [{ visibleSeconds }, before] = [await summary(), await bytesWritten()];
      await pause(SECONDS * 1000);
      results.push((((await bytesWritten()) - before) / count) * (60 / SECONDS));
      const counted = ((await summary()).visibleSeconds - visibleSeconds) / count;
      if (counted < 0.95 * SECONDS) throw new Error(`Only ${counted} of ${SECONDS} idle seconds were counted.`);
    }
    return results;
  } finally {
    for (const page of pages) page.close();
    await node.stop();
  }
}

async function onSqlite() {
  const node = await startHub();
  return measure(node, () => Number(readFileSync(`/proc/${node.pid}/io`, 'utf8').match(/^write_bytes: (\d+)/m)[1]));
}

async function onPostgres() {
  const postgres = await startPostgres();
  const position = ['--tuples-only', "--command=SELECT pg_current_wal_insert_lsn() - '0/0'", 'postgres'];
  try {
    const node = await startHub({ Postgres: postgres.connectionString('postgres') });
    return await measure(node, async () => Number((await postgres.client('psql', ...position)).stdout));
  } finally {
    await postgres.stop();
  }
}

export async function idle() {
  const stores = { SQLite: await onSqlite(), "PostgreSQL's WAL": await onPostgres() };
  printTable(
    ['Bytes a minute for each page', ...STEPS.map((count) => `${count} pages`)],
    Object.entries(stores).map(([store, results]) => [store, ...results.map((bytes) => bytes.toFixed(1))]),
  );
  for (const [store, results] of Object.entries(stores))
    printTarget(`The most on ${store}, in KB`, Math.max(...results) / 1024, 1);
}
