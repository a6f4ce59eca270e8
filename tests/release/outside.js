import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repository } from '../browser/support/app.js';
import { until } from '../browser/support/until.js';

/** A first build restores and compiles everything. */
const BUILD_PATIENCE_MS = 600_000;

/** The code blocks of one language in a page of the manual. */
export const examplesIn = (file, language) =>
  [...readFileSync(join(repository, file), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, kind]) => kind === language)
    .map(([, , code]) => code);

/** Runs a command line to its end, and gives its output. */
export async function shell(line, cwd, env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, timeout: BUILD_PATIENCE_MS };
  const { stdout } = await promisify(execFile)('bash', ['-ec', line], options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

/** Starts a server by a command line, on a free port. It ends with the test, and so does whatever it has started. */
export async function serve(t, line, cwd, { env = {}, readyWhen = /Admin key/ } = {}) {
  const child = spawn('bash', ['-c', line], {
    cwd,
    detached: true,
    env: { ...process.env, ASPNETCORE_URLS: 'http://127.0.0.1:0', ...env },
  });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  t.after(() => child.exitCode ?? (process.kill(-child.pid, 'SIGKILL') && exited));

  const isReady = () => {
    if (child.exitCode !== null) throw new Error(`${line} ended:\n${output}`);
    return readyWhen.test(output);
  };
  await until(isReady, () => `${line} to start:\n${output}`, BUILD_PATIENCE_MS);
  return {
    url: output.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0],
    key: output.match(/vh_\w+/)?.[0],
    output: () => output,
  };
}
