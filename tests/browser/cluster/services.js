import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repository } from '../support/app.js';
import { freePort } from '../support/free-port.js';
import { until } from '../support/until.js';

export const password = 'the-secret-of-the-tests';

const run = promisify(execFile);
// Debian has nginx in sbin, which is not on an ordinary user's PATH.
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, PGPASSWORD: password };

const accepts = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy()));
    socket.on('error', () => resolve(false));
  });

/** A real server of the test's own, on a free port of loopback and in a temporary folder. */
async function startService({ prepare, killSignal, ready = '' }) {
  const [folder, port] = [await mkdtemp(join(tmpdir(), 'viewport-hub-')), await freePort()];
  const [program, ...args] = await prepare(folder, port);
  let child;

  const service = {
    folder,
    port,
    /** Also starts it again after `kill`, on the same port and data. */
    async start() {
      let output = '';
      child = spawn(program, args, { env });
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
      await until(
        () => {
          assert.equal(child.exitCode, null, `${program} did not start:\n${output}`);
          return output.includes(ready) && accepts(port);
        },
        () => `${program} to listen:\n${output}`,
      );
    },
    async kill() {
      if (child.exitCode === null && child.kill(killSignal)) await once(child, 'exit');
    },
    async stop() {
      await service.kill();
      await rm(folder, { recursive: true, force: true });
    },
  };
  await service.start();
  return service;
}

export async function startPostgres() {
  const postgres = await startService({
    prepare: (folder, port) => [join(repository, 'tests/services/postgres'), folder, `${port}`, password],
    killSignal: 'SIGQUIT',
    ready: 'ready to accept connections',
  });
  const server = ['--host=127.0.0.1', `--port=${postgres.port}`, '--username=viewporthub'];
  postgres.client = (program, ...args) => run(program, [...server, ...args], { env, cwd: postgres.folder });
  postgres.connectionString = (database) =>
    `Host=127.0.0.1;Port=${postgres.port};Database=${database};Username=viewporthub;Password=${password}`;
  return postgres;
}

export async function startRedis() {
  const redis = await startService({
    prepare(dir, port) {
      const settings = { bind: '127.0.0.1', port, requirepass: password, dir, save: '' };
      return ['redis-server', ...Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`])];
    },
    killSignal: 'SIGKILL',
  });
  redis.connectionString = `127.0.0.1:${redis.port},password=${password}`;
  return redis;
}

/** Runs deploy/nginx.conf with only its addresses and paths changed. */
export async function startNginx(nodes, prefix) {
  const nginx = await startService({
    async prepare(folder, port) {
      const certificate = 'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout privkey.pem -out fullchain.pem'.split(' ');
      const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
      await run('openssl', [...certificate, ...subject], { cwd: folder });

      const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`);
      let text = await readFile(join(repository, 'deploy/nginx.conf'), 'utf8');
      for (const [from, to] of [
        ...nodes.map((node, index) => [`node${index + 1}:5080`, new URL(node.url).host]),
        ['listen 443', `listen 127.0.0.1:${port}`],
        ['/etc/nginx/tls', folder],
        ['location / ', `location ${prefix}/ `],
        ['\nhttp {', `\nhttp { ${scratch.join(' ')}`],
      ]) {
        assert.ok(text.includes(from), `nginx.conf has no "${from}"`);
        text = text.replaceAll(from, to);
      }
      await writeFile(join(folder, 'nginx.conf'), text);
      // Started by root, its workers run as nobody.
      await chmod(folder, 0o755);
      return ['nginx', '-p', folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', 'daemon off; pid nginx.pid;'];
    },
    killSignal: 'SIGTERM',
  });
  nginx.certificate = await readFile(join(nginx.folder, 'fullchain.pem'));
  return nginx;
}
