import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { until } from './until.js';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));
export const adminKey = 'a-key-for-the-browser-tests';

/**
 * Runs a built project of the solution on real Kestrel, on a free port and with a data directory of its own.
 * `settings` are those of the ViewportHub section; null leaves one unset.
 */
export async function startApp(
  project,
  settings = {},
  { cwd, env, configuration = 'debug', checkout = repository } = {},
) {
  const dataDirectory = await mkdtemp(join(tmpdir(), 'viewport-hub-'));
  const folder = join(checkout, 'artifacts/bin', project, configuration);
  const values = Object.entries({ AdminKey: adminKey, DataDirectory: dataDirectory, ...settings });
  const options = values.filter(([, value]) => value !== null).map(([name, value]) => `--ViewportHub:${name}=${value}`);
  let child;

  const app = {
    url: 'http://127.0.0.1:0',
    dataDirectory,
    output: '',
    /** Also starts it again after `kill`, on the same port and data. */
    async start() {
      app.output = '';
      child = spawn('dotnet', [join(folder, `${project}.dll`), '--urls', app.url, ...options], {
        cwd: cwd ?? folder,
        env: { ...process.env, ...env },
      });
      app.pid = child.pid;
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (app.output += text));
      app.url = await until(
        () => {
          if (child.exitCode !== null) throw new Error(`${project} did not start:\n${app.output}`);
          return app.output.match(/(http:\/\/127\.0\.0\.1:[1-9]\d*)\D/)?.[1];
        },
        () => `${project} to listen:\n${app.output}`,
      );
    },
    signal: (name) => child.kill(name),
    async kill(signal = 'SIGKILL') {
      if (child.exitCode !== null || child.signalCode !== null) return;
      child.kill(signal);
      return once(child, 'exit');
    },
    async stop() {
      await app.kill();
      await rm(dataDirectory, { recursive: true, force: true });
    },
    /** Calls the app with the admin key, and fails unless it succeeds. */
    async api(method, path, body) {
      const response = await fetch(app.url + path, {
        method,
        headers: { authorization: `Bearer ${adminKey}`, 'content-type': 'application/json' },
        body: body === undefined ? undefined : JSON.stringify(body),
      });
      const text = await response.text();
      if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
      return text ? JSON.parse(text) : undefined;
    },
    scriptTag: (attributes = '') => `<script src="${app.url}/viewport-hub.js" ${attributes} async></script>`,
  };

  await app.start();
  return app;
}

/** The standalone server. */
export const startServer = (settings) => startApp('ViewportHub.Server', settings);

/** An app on the library, whose handler keeps what it hears. `heard` gives one site's entries, oldest first. */
export async function startRecordingApp(settings) {
  const app = await startApp('ViewportHub.RecordingApp', settings);
  app.heard = (site = 'default') => app.api('GET', `/heard?site=${site}`);
  return app;
}
