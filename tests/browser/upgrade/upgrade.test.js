// What each release stored must give that release's answers today, and the crossings that waited in it must go out.
import assert from 'node:assert/strict';
import { cp, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { startPostgres } from '../cluster/services.js';
import { startServer } from '../support/app.js';
import { until, untilEqual } from '../support/until.js';
import { samples, startReceiver } from './installation.js';

const BEFORE_FOLDS = ['d13002c', '49b4c91'];

async function restore(postgres, folder) {
  await postgres.client('dropdb', '--if-exists', '--force', 'viewporthub');
  await postgres.client('createdb', 'viewporthub');
  await postgres.client('psql', '--set=ON_ERROR_STOP=1', `--file=${join(folder, 'dump.sql')}`, 'viewporthub');
}

const stores = {
  async sqlite(_, folder, settings) {
    const server = await startServer(settings);
    await server.kill();
    await rm(server.dataDirectory, { recursive: true });
    await cp(folder, server.dataDirectory, { recursive: true });
    await server.start();
    return server;
  },
  async postgres(t, folder, settings) {
    const postgres = await startPostgres();
    t.after(() => postgres.stop());
    await restore(postgres, folder);
    return startServer({ ...settings, Postgres: postgres.connectionString('viewporthub') });
  },
};

/** Leaves out the fields that later releases have added. */
function asReleased(now, then) {
  if (Array.isArray(now)) return now.map((item, index) => asReleased(item, then?.[index]));
  if (typeof now !== 'object' || !now || !then) return now;
  return Object.fromEntries(Object.keys(then).map((field) => [field, asReleased(now[field], then[field])]));
}

async function checkAnswers(server, answers) {
  for (const [path, answer] of Object.entries(answers))
    assert.deepEqual({ [path]: asReleased(await server.api('GET', path), answer) }, { [path]: answer });
}

/** Views from before the fold and overflow were recorded count in the scroll map's rows, and are no evidence of either. */
async function checkWhatWasNotRecorded(server, answers) {
  for (const [path, { rows }] of Object.entries(answers).filter(([path]) => /\/scroll\?(?!.*by=)/.test(path))) {
    const ask = (report) => server.api('GET', path.replace('scroll', report));
    const [{ views, scrollable, reached50 }] = rows;
    const [map, overflow] = [await ask('scroll-map'), await ask('overflow')];
    assert.deepEqual([map.scrollable, map.rows[49].views, overflow.views], [scrollable, reached50, views]);
    assert.deepEqual([map.fold.views, map.neverScrolled, overflow.checkedViews], [0, 0, 0]);
  }
}

for (const commit of await readdir(samples)) {
  for (const [store, open] of Object.entries(stores)) {
    test(`what ${commit} stored in ${store} opens whole`, async (t) => {
      const folder = join(samples, commit, store);
      const { answers, batchId, crossings } = JSON.parse(await readFile(join(folder, 'expected.json'), 'utf8'));
      const receiver = await startReceiver(204);
      t.after(receiver.stop);

      const server = await open(t, folder, receiver.settings);
      t.after(() => server.stop());

      await checkAnswers(server, answers);
      if (BEFORE_FOLDS.includes(commit)) await checkWhatWasNotRecorded(server, answers);
      const delivered = () => receiver.batches.flatMap(({ events }) => events.map(({ crossing }) => crossing));
      await untilEqual(() => asReleased(delivered(), crossings), crossings);
      assert.equal(receiver.batches[0].id, batchId);
    });
  }
}

test('a migration of PostgreSQL that is held up says where it is, and can be killed there', async (t) => {
  const folder = join(samples, 'd13002c', 'postgres');
  const { answers } = JSON.parse(await readFile(join(folder, 'expected.json'), 'utf8'));
  const [postgres, receiver] = [await startPostgres(), await startReceiver(204)];
  t.after(() => Promise.all([postgres.stop(), receiver.stop()]));
  const sql = async (text) => (await postgres.client('psql', '-At', `--command=${text}`, 'viewporthub')).stdout.trim();
  await postgres.client('createdb', 'viewporthub');
  const server = await startServer({ ...receiver.settings, Postgres: postgres.connectionString('viewporthub') });
  t.after(() => server.stop());
  await server.kill();
  await restore(postgres, folder);

  // The migration empties this table only after it has made and filled others.
  const holding = sql('LOCK viewporthub.tallies IN ACCESS SHARE MODE; SELECT pg_sleep(300)').catch(() => {});
  const holder = "FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
  await untilEqual(() => sql(`SELECT count(*) ${holder}`), '1');
  const firstStart = server.start();
  await untilEqual(() => sql("SELECT left(query, 8) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"), 'TRUNCATE');
  await until(() => /at step \d+ of \d+/.test(server.output));
  await server.kill();
  await sql(`SELECT pg_terminate_backend(pid) ${holder}`);
  await holding;

  assert.equal(await sql("SELECT version, to_regclass('viewporthub.usage') FROM viewporthub.format"), '1|');
  await Promise.all([server.start(), firstStart]);
  await checkAnswers(server, answers);
});
