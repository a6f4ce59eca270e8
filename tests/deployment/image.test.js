import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { repository } from '../browser/support/app.js';
import { freePort } from '../browser/support/free-port.js';
import { until } from '../browser/support/until.js';
import { appUid, replay } from './replay.js';

test("the Dockerfile's steps make a server that runs without root and writes only to its volume", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  chmodSync(folder, 0o755);
  let child;
  t.after(() => {
    child?.kill('SIGKILL');
    execFileSync('chmod', ['-R', 'u+w', folder]);
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });

  const image = replay(repository, folder);
  const [volume, nowhere] = [image.volumes[0], join(image.root, 'nowhere')];
  mkdirSync(nowhere);
  execFileSync('chmod', ['-R', 'a-w', image.root]);
  chmodSync(volume, 0o755);
  assert.deepEqual([image.uid, image.port], [appUid, image.env.ASPNETCORE_HTTP_PORTS]);

  const env = { PATH: process.env.PATH, HOME: nowhere, TMPDIR: nowhere, ...image.env };
  const user = process.getuid() === 0 ? { uid: image.uid, gid: image.uid } : {};
  const run = ([program, ...args], more) => [program, args, { cwd: image.cwd, env: { ...env, ...more }, ...user }];
  // The image's own port stays set, as it does in a container that is given another address.
  const address = { ASPNETCORE_URLS: `http://127.0.0.1:${await freePort()}` };
  let output;
  async function start() {
    output = '';
    child = spawn(...run(image.entrypoint, address));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    await until(() => child.exitCode !== null || /Admin key.*\n/.test(output));
    assert.equal(child.exitCode, null, output);
    return new URL(output.match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
  }

  let url = await start();
  const headers = { authorization: `Bearer ${output.match(/vh_\w+/)[0]}` };
  const health = () => spawnSync(...run(image.healthcheck, address)).status;
  const boundary = (init) => fetch(`${url}api/boundaries/wide`, { headers, ...init });
  await until(() => health() === 0);
  for (const path of ['', 'viewport-hub.js', 'dashboard/', 'dashboard/session'])
    assert.equal((await fetch(url + path)).status, 200, output);
  assert.equal((await boundary({ method: 'PUT', body: '{ "metric": "width", "at": 768 }' })).status, 201);

  child.kill('SIGTERM');
  assert.deepEqual(await once(child, 'exit'), [0, null]);
  assert.doesNotMatch(output, /WRN|ERR|FTL/);
  assert.notEqual(health(), 0);
  assert.equal(statSync(join(volume, 'sites.db')).uid, appUid);
  assert.deepEqual(readdirSync(nowhere), []);

  url = await start();
  assert.equal((await (await boundary()).json()).at, 768);
});
