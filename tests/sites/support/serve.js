import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { until } from '../../browser/support/until.js';
import { SLOW_DATA_MS, styles, textOf } from './content.js';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

export const inSites = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export async function temporaryFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), 'viewport-hub-site-'));
  t.after(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export const run = (program, args, { cwd, env }) =>
  promisify(execFile)(program, args, { cwd, env: { ...process.env, ...env } }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

/** Starts a framework's own server, and gives the origin that it prints. */
export function serveProgram(t, program, args, { cwd, env }) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  t.after(() => child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return until(
    () => output.match(/(http:\/\/127\.0\.0\.1:[1-9]\d*)\D/)?.[1],
    () => `${program} to listen:\n${output}`,
  );
}

/** Serves a folder, the slow page's data, and `fallback` for any other address. Gives the origin. */
export async function serveFiles(t, folder, fallback = '') {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    if (pathname === '/slow-data') return setTimeout(() => response.end(textOf('slow')), SLOW_DATA_MS);
    const extension = extname(pathname);
    const file = await readFile(join(folder, pathname, extension ? '' : 'index.html')).catch(() => fallback);
    response.writeHead(200, { 'content-type': `${TYPES[extension] ?? 'text/html'}; charset=utf-8` }).end(file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Bundles a single-page app from its `main` file, and serves it with this head and body. */
export async function serveBundle(t, main, head, body = '<div id="app"></div>') {
  const outdir = await temporaryFolder(t);
  await build({
    entryPoints: { main: inSites(main) },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    jsx: 'automatic',
    // The build of Vue that compiles templates.
    alias: { vue: 'vue/dist/vue.esm-bundler.js' },
  });
  const script = '<script type="module" src="/main.js"></script>';
  return serveFiles(t, outdir, `<!doctype html><style>${styles}</style>${head}${script}<body>${body}`);
}
