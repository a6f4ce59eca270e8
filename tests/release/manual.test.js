import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { adminKey, repository, startApp } from '../browser/support/app.js';
import { examplesIn, shell } from './outside.js';

const read = (file) => readFileSync(join(repository, file), 'utf8');
const pages = readdirSync(join(repository, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

/** Whether each line of the example is in the source, in the same order. An ellipsis stands for anything. */
function isQuoted(example, source) {
  let position = 0;
  return example.split(/\n|(?:\/\/ )?…/).every((piece) => {
    const found = source.indexOf(piece.trim(), position);
    position = found + piece.trim().length;
    return found >= 0;
  });
}

test("the manual's settings, boundaries and request work as written", async (t) => {
  const cwd = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  writeFileSync(join(cwd, 'appsettings.json'), examplesIn('docs/reference/settings.md', 'json')[0]);
  const server = await startApp('ViewportHub.Server', {}, { cwd });
  t.after(() => server.stop().then(() => rmSync(cwd, { recursive: true })));

  assert.deepEqual((await server.api('GET', '/api/boundaries/wide')).data, { columns: 3 });
  assert.equal((await server.api('GET', '/api/boundaries?site=shop')).length, 6);

  const boundaries = JSON.parse(examplesIn('docs/reference/boundaries.md', 'json')[0]);
  const stored = await server.api('PUT', '/api/boundaries?site=manual', boundaries);
  assert.deepEqual(
    stored,
    boundaries.map((boundary) => ({ ...boundary, source: 'api' })),
  );

  const query = JSON.parse(examplesIn('docs/reference/media-queries.md', 'json')[0]);
  assert.deepEqual(await server.api('POST', '/api/boundaries', query), { ...query, source: 'api' });

  const request = examplesIn('docs/reference/rest.md', 'sh')[0].replace('http://localhost:5080', server.url);
  assert.equal(await shell(request, cwd, { KEY: adminKey }), examplesIn('docs/reference/rest.md', 'json')[0].trim());

  writeFileSync(join(cwd, 'site.css'), '@media (min-width: 48em) {}');
  const [whatIf, audit] = examplesIn('docs/reference/reports.md', 'sh').map((code) =>
    code.replace('http://localhost:5080', server.url),
  );
  assert.equal(await shell(whatIf, cwd, { KEY: adminKey }), '{"views":0,"matching":0}');
  assert.equal(JSON.parse(await shell(audit, cwd, { KEY: adminKey })).rows[0].id, 'min-width-48em');
});

test('the requests in the pages on analytics work as written', async (t) => {
  const cwd = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  const server = await startApp('ViewportHub.Server');
  t.after(() => server.stop().then(() => rmSync(cwd, { recursive: true })));
  const run = async (page, index) => {
    const request = examplesIn(`docs/${page}.md`, 'sh')[index].replace('http://localhost:5080', server.url);
    return JSON.parse(await shell(request, cwd, { KEY: adminKey }));
  };
  await server.api('POST', '/api/synthetic-traffic');

  const [fault] = (await run('guides/broken-layouts', 0)).rows;
  assert.deepEqual([fault.path, fault.element, fault.stopped], ['/pricing', 'table#prices', false]);
  assert.deepEqual(
    Object.keys(fault).sort(),
    Object.keys(JSON.parse(examplesIn('docs/reference/reports.md', 'json')[0])).sort(),
  );
  const { id, metric, at } = await run('guides/broken-layouts', 1);
  assert.deepEqual([id, metric, at], ['broken', 'overflow', 2]);

  const { rows, split, presentSplit } = await run('guides/breakpoints', 1);
  assert.equal(rows.filter((row) => row.ladder === 'suggested').length, 4);
  assert.ok(split < presentSplit);

  assert.ok((await run('reference/dashboard', 0)).secret);

  await server.api('POST', '/api/sites', { id: 'shop' });
  assert.equal((await run('reference/analytics', 0)).pathRules.length, 3);
});

test("the manual's dashboard app lets the admin key in, and reports", async (t) => {
  const app = await startApp('Dashboard');
  t.after(() => app.stop());
  const dashboard = `${app.url}/dashboard`;
  let cookie = '';
  async function call(path, options = {}) {
    const response = await fetch(dashboard + path, { ...options, headers: { ...options.headers, cookie } });
    for (const header of response.headers.getSetCookie()) cookie += `${header.split(';')[0]}; `;
    return response;
  }

  assert.match(await (await call('/')).text(), /<title>/);
  assert.equal((await call('/api/reports/summary')).status, 401);
  const { header, token } = await (await call('/session')).json();
  const headers = { [header]: token, 'content-type': 'application/json' };
  assert.equal(
    (await call('/session', { method: 'POST', headers, body: JSON.stringify({ key: adminKey }) })).status,
    204,
  );
  assert.equal((await (await call('/api/reports/summary')).json()).views, 0);
});

test('every C# and Razor example is quoted from a sample or a test', async () => {
  const files = await shell("git ls-files samples tests | grep -E '[.](cs|cshtml|razor)$'", repository);
  const sources = files.split('\n').map(read);
  // tutorial.test.js compiles and runs the tutorial's own text.
  const quoting = pages.filter((page) => page !== 'docs/tutorial.md');
  const examples = ['README.md', ...quoting].flatMap((page) =>
    ['csharp', 'cshtml', 'razor'].flatMap((language) => examplesIn(page, language)),
  );

  assert.notEqual(examples.length, 0);
  assert.deepEqual(
    examples.filter((example) => !sources.some((source) => isQuoted(example, source))),
    [],
  );
});

test('the page in the guide on reading is quoted from the sample', () => {
  const [page] = examplesIn('docs/guides/read-to-the-end.md', 'html');

  assert.ok(isQuoted(page, read('samples/Article/wwwroot/index.html')));
});

test('every link in the manual leads somewhere, and its contents list every page', () => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  for (const file of ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', ...pages]) {
    for (const [link, path, anchor] of read(file).matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(file), path) : file;
      assert.ok(
        existsSync(join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor)),
        `${file}: ${link}`,
      );
    }
  }
  assert.deepEqual(
    pages.filter((page) => !read('docs/README.md').includes(`(${relative('docs', page)}`)),
    ['docs/README.md'],
  );
});
