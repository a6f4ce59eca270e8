import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { programOf } from '../../browser/support/packages.js';
import { bundle } from '../support/bundle.js';
import { clientFolder, tarball, testsFolder, unpackInto } from '../support/tarball.js';

const require = createRequire(import.meta.url);
const tsc = programOf('typescript', join(clientFolder, 'package.json'), 'tsc');
const publint = programOf('publint', import.meta.url);
const attw = programOf('@arethetypeswrong/cli', import.meta.url, 'attw');

const entries = Object.keys(require('viewport-hub/package.json').exports)
  .filter((entry) => entry !== './package.json')
  .map((entry) => entry.replace('.', 'viewport-hub'));

function succeeds(program, args, cwd = testsFolder) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, error ?? stdout + stderr);
}

const bundleAlone = (source) => bundle(source, { format: 'esm', minify: true, external: ['react', 'vue'] });

test('publint finds nothing', () => succeeds(publint, ['run', tarball, '--strict']));

test('are-the-types-wrong finds nothing', () => succeeds(attw, [tarball]));

test("a user's program compiles, with typed breakpoint and event names", () => succeeds(tsc, ['-p', 'fixtures/types']));

test('every entry point loads on a server, with the same exports by import and by require', async () => {
  const givesItsDefault = /screen-size-detector|window-events|nuxt/;
  assert.equal(entries.length, 13);
  for (const entry of entries) {
    const [imported, required] = [await import(entry), require(entry)];
    if (givesItsDefault.test(entry))
      assert.deepEqual([typeof required, required.name], ['function', imported.default.name]);
    else assert.deepEqual(Object.keys(required).sort(), Object.keys(imported), entry);
  }
});

test('what needs no framework loads and compiles where neither React nor Vue is installed', (t) => {
  const project = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  t.after(() => rmSync(project, { recursive: true }));
  unpackInto(project);
  const plain = entries.filter((entry) => !/(react|vue|mezz|window-size|throttled)$/.test(entry));
  const program = plain.map((entry, index) => `export * as _${index} from '${entry}';`).join('\n');
  for (const file of ['program.mjs', 'program.mts']) writeFileSync(join(project, file), program);
  succeeds(process.execPath, ['program.mjs'], project);
  succeeds(tsc, ['--noEmit', '--strict', '--module', 'nodenext', 'program.mts'], project);
});

test("only the main entry point carries the connection's code", async () => {
  for (const entry of entries) {
    const code = await bundleAlone(`import * as all from '${entry}'; console.log(all);`);
    assert.equal(/WebSocket|hubs\/viewport/.test(code), entry === 'viewport-hub', entry);
  }
});

test('what is not used is shaken out', async () => {
  assert.equal(await bundleAlone(entries.map((entry) => `import '${entry}';`).join('')), '');
  const unwanted = {
    'fine-mq': ['json2mq', /matchMedia|mixin/],
    mezz: ['getSizes', /ResizeObserver|viewportHub/],
    react: ['useBoundary', /scroll/],
  };
  for (const [entry, [name, rest]] of Object.entries(unwanted)) {
    assert.match(await bundleAlone(`export * from 'viewport-hub/${entry}';`), rest);
    assert.doesNotMatch(await bundleAlone(`export { ${name} } from 'viewport-hub/${entry}';`), rest);
  }
});
