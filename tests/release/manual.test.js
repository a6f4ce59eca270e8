import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { adminKey, repository, startApp } from '../browser/support/app.js';
import { examplesIn, shell } from './outside.js';

const read = (file) => readFileSync(join(repository, file), 'utf8');
const unindented = (code) => code.replace(/^ +/gm, '');

test("the manual's settings, boundaries and request work as written", async (t) => {
  const cwd = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  writeFileSync(join(cwd, 'appsettings.json'), examplesIn('docs/settings.md', 'json')[0]);
  const server = await startApp('ViewportHub.Server', {}, { cwd });
  t.after(() => server.stop().then(() => rmSync(cwd, { recursive: true })));

  assert.deepEqual((await server.api('GET', '/api/boundaries/wide')).data, { columns: 3 });
  assert.equal((await server.api('GET', '/api/boundaries?site=shop')).length, 6);

  const boundaries = JSON.parse(examplesIn('docs/boundaries.md', 'json')[0]);
  const stored = await server.api('PUT', '/api/boundaries?site=manual', boundaries);
  assert.deepEqual(
    stored,
    boundaries.map((boundary) => ({ ...boundary, source: 'api' })),
  );

  const request = examplesIn('docs/rest.md', 'sh')[0].replace('http://localhost:5080', server.url);
  assert.equal(await shell(request, cwd, { KEY: adminKey }), examplesIn('docs/rest.md', 'json')[0].trim());

  writeFileSync(join(cwd, 'site.css'), '@media (min-width: 48em) {}');
  const [whatIf, audit] = examplesIn('docs/reports.md', 'sh').map((code) =>
    code.replace('http://localhost:5080', server.url),
  );
  assert.equal(await shell(whatIf, cwd, { KEY: adminKey }), '{"views":0,"matching":0}');
  assert.equal(JSON.parse(await shell(audit, cwd, { KEY: adminKey })).rows[0].id, 'min-width-48em');
});

test("the manual's test of a handler is one of ours", () => {
  const [example] = examplesIn('docs/handlers.md', 'csharp').filter((code) => code.includes('FakePage'));

  assert.ok(unindented(read('tests/ViewportHub.Server.Tests/Testing/FakePageTests.cs')).includes(example));
});

test('every link in the manual leads somewhere, and the README lists every page', () => {
  const pages = readdirSync(join(repository, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  for (const file of ['README.md', ...pages]) {
    for (const [link, path, anchor] of read(file).matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(file), path) : file;
      assert.ok(
        existsSync(join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor)),
        `${file}: ${link}`,
      );
    }
  }
  assert.deepEqual(
    pages.filter((page) => !read('README.md').includes(`(${page}`)),
    [],
  );
});
