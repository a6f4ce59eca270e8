// Has a release fill both stores, and keeps them with that release's own answers. It needs the sqlite3 command:
// node write-sample.js <its checkout, built> <its commit>
import { execFileSync } from 'node:child_process';
import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { startPostgres } from '../cluster/services.js';
import { startApp } from '../support/app.js';
import { until } from '../support/until.js';
import { samples, startReceiver } from './installation.js';

const [checkout, commit] = process.argv.slice(2);
const REPORTS = ['summary', 'timeline', 'widths', 'heights', 'boundaries', 'groups', 'crossings', 'scroll'];
const VISITS = [
  { site: 'shop', path: '/', width: 390, scrollTop: 0 },
  { site: 'shop', path: '/pricing', width: 800, scrollTop: 1500 },
  { site: 'shop', path: '/pricing', width: 1400, scrollTop: 3300 },
  { site: 'default', path: '/blog/first', width: 1030, scrollTop: 500 },
];

// Only a busy day that is over gets a pack. This makes the shop's look like one, and the release packs it as it starts.
const AGE_THE_SHOP = `
  UPDATE views SET day = day - 1 WHERE site = 'shop';
  UPDATE usage SET day = day - 1, views = views + 1000 WHERE site = 'shop'`;

async function fill(server) {
  await server.api('POST', '/api/sites', { id: 'shop', allowedOrigins: ['https://shop.example'], pace: 200 });
  for (const preset of ['devices', 'scroll-depth']) await server.api('POST', `/api/presets/${preset}?site=shop`);
  await server.api('PUT', '/api/boundaries', [
    { id: 'wide', metric: 'width', at: '48em', hysteresis: 20, paths: ['/blog/*'], data: { title: 'Größe' } },
    { id: 'dark', query: '(prefers-color-scheme: dark)' },
    { id: 'card', metric: 'width', element: '#card', min: 100, max: 300, inclusion: '[]' },
  ]);

  const crossings = [];
  for (const { site, scrollTop, ...snapshot } of VISITS) {
    const page = new HubConnectionBuilder()
      .withUrl(`${server.url}/hubs/viewport?site=${site}`)
      .configureLogging(LogLevel.None)
      .build();
    page.on('cross', (more) => void crossings.push(...more.map(({ id, matches }) => ({ id, matches }))));
    await page.start();
    await page.invoke('Report', { ...snapshot, height: 700, clientHeight: 700, scrollHeight: 4000 });
    await page.invoke('Report', { scrollTop, width: snapshot.width - 100 });
    await page.stop();
  }
  return crossings;
}

async function ask(server) {
  const [from, to] = [Date.now() - 86_400_000, Date.now()].map((time) => new Date(time).toISOString().slice(0, 10));
  const questions = ['default', 'shop'].flatMap((site) => [
    `/api/sites/${site}`,
    `/api/boundaries?site=${site}`,
    ...REPORTS.map((report) => `/api/reports/${report}?site=${site}&from=${from}&to=${to}`),
    `/api/reports/scroll?site=${site}&from=${from}&to=${to}&by=path`,
    `/api/reports/what-if?site=${site}&from=${from}&to=${to}&query=(min-width:50em)`,
  ]);
  return Object.fromEntries(await Promise.all(questions.map(async (path) => [path, await server.api('GET', path)])));
}

async function write(store, settings, { execute, save }) {
  const folder = join(samples, commit, store);
  await mkdir(folder, { recursive: true });
  const receiver = await startReceiver(503);
  const server = await startApp('ViewportHub.Server', { ...receiver.settings, ...settings }, { checkout });
  try {
    const crossings = await fill(server);
    const { id: batchId } = await until(() => receiver.batches[0]);
    // A graceful stop writes the last views.
    await server.kill('SIGTERM');
    await execute(AGE_THE_SHOP, server);
    await server.start();
    await until(async () => (await execute('UPDATE packs SET id = id WHERE is_finished', server)) === 1);
    const answers = await ask(server);
    await server.kill('SIGTERM');

    await save(folder, server);
    await writeFile(join(folder, 'expected.json'), `${JSON.stringify({ answers, batchId, crossings }, null, 2)}\n`);
  } finally {
    receiver.stop();
    await server.stop();
  }
}

await write(
  'sqlite',
  {},
  {
    /** Gives the number of rows that it changed. */
    execute(sql, { dataDirectory }) {
      const commands = ['.timeout 5000', sql, 'SELECT total_changes()'];
      return Number(execFileSync('sqlite3', [join(dataDirectory, 'analytics.db'), ...commands]));
    },
    async save(folder, { dataDirectory }) {
      for (const file of ['sites.db', 'analytics.db', 'webhooks.db'])
        await cp(join(dataDirectory, file), join(folder, file));
    },
  },
);

const postgres = await startPostgres();
try {
  await postgres.client('createdb', 'viewporthub');
  await write(
    'postgres',
    { Postgres: postgres.connectionString('viewporthub') },
    {
      async execute(sql) {
        const { stdout } = await postgres.client(
          'psql',
          `--command=SET search_path = viewporthub; ${sql}`,
          'viewporthub',
        );
        return Number(stdout.match(/\d+\s*$/));
      },
      async save(folder) {
        const dump = ['--schema=viewporthub', '--no-owner', '--exclude-table-data=*.sign_in_keys', 'viewporthub'];
        const { stdout } = await postgres.client('pg_dump', ...dump);
        // An older psql does not know these commands.
        await writeFile(join(folder, 'dump.sql'), stdout.replace(/^\\(un)?restrict .*\n/gm, ''));
      },
    },
  );
} finally {
  await postgres.stop();
}
