import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { adminKey, repository, startServer } from '../browser/support/app.js';
import { folderOf, programOf } from '../browser/support/packages.js';
import { until } from '../browser/support/until.js';

const here = join(repository, 'tests/clients');
const folder = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
const env = {
  ...process.env,
  KIOTA_OFFLINE_ENABLED: true,
  KIOTA_CLI_TELEMETRY_OPTOUT: true,
  MSBUILDDISABLENODEREUSE: 1,
  UseSharedCompilation: false,
};
const senders = [];
let server;
let description;
let connection;
let page;

const run = (kind, command, ...more) => {
  const [program, ...args] = command.split(' ');
  return new Promise((resolve, reject) =>
    execFile(program, [...args, ...more], { cwd: join(folder, kind), env }, (error, output, errors) =>
      error ? reject(new Error(`${command} failed:\n${output}${errors}`)) : resolve(output),
    ),
  );
};

before(async () => {
  server = await startServer();
  description = await server.api('GET', '/openapi/v1.json');
  for (const kind of ['csharp', 'typescript']) {
    cpSync(join(here, kind), join(folder, kind), { recursive: true });
    writeFileSync(join(folder, kind, 'v1.json'), JSON.stringify(description));
  }

  connection = new HubConnectionBuilder()
    .withUrl(`${server.url}/hubs/viewport`)
    .configureLogging(LogLevel.None)
    .build();
  connection.on('message', (_, data) => senders.push(data.from));
  await connection.start();
  await connection.invoke('Report', { width: 390.5, height: 700 });
  [{ id: page }] = await server.api('GET', '/api/pages');
});

after(async () => {
  await connection?.stop();
  await server?.stop();
  rmSync(folder, { recursive: true });
});

test('every operation has an id of its own', () => {
  const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => {
      assert.match(operationId ?? '', /^[a-z][A-Za-z]+$/, `Name ${method} ${path} in ApiOperations.cs`);
      return operationId;
    }),
  );

  assert.equal(new Set(operations).size, operations.length);
});

test('the C# clients of NSwag and Kiota compile and call the server', async (t) => {
  await run('csharp', 'dotnet tool restore');
  await run(
    'csharp',
    'dotnet nswag openapi2csclient /input:v1.json /output:Client.cs /namespace:ByNSwag',
    '/GenerateOptionalParameters:true',
    '/WrapResponses:true',
  );
  await run(
    'csharp',
    'dotnet kiota generate --openapi v1.json --language CSharp --namespace-name ByKiota --output Kiota',
  );
  await run('csharp', 'dotnet build --output built');

  for (const generator of ['NSwag', 'Kiota']) {
    await t.test(generator, async () => {
      assert.match(await run('csharp', 'dotnet built/Clients.dll', generator, server.url, adminKey, page), /done/);
      await until(() => senders.includes(generator));
    });
  }
});

test("openapi-typescript's client compiles and calls the server", async () => {
  mkdirSync(join(folder, 'typescript/node_modules'));
  symlinkSync(folderOf('openapi-fetch', import.meta.url), join(folder, 'typescript/node_modules/openapi-fetch'));
  writeFileSync(join(folder, 'typescript/package.json'), '{ "type": "module" }');
  await run('typescript', 'node', programOf('openapi-typescript', import.meta.url), 'v1.json', '--output', 'api.d.ts');
  const tsc = programOf('typescript', import.meta.url, 'tsc');
  await run('typescript', 'node', tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'calls.ts');

  const { call } = await import(pathToFileURL(join(folder, 'typescript/calls.js')));

  assert.deepEqual(await call(server.url, adminKey, page), {
    pace: 250,
    min: '48rem',
    statuses: [200, 412],
    matches: { wide: true },
    width: 390.5,
    views: 0,
  });
  await until(() => senders.includes('openapi-typescript'));
});
