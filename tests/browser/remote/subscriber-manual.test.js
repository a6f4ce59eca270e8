import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { examplesIn, shell } from '../../release/outside.js';
import { repository, startApp } from '../support/app.js';
import { until } from '../support/until.js';

test("the manual's subscriber hears crossings with the manual's read-only key, also after a restart", async (t) => {
  const exports = examplesIn('docs/reference/security.md', 'sh')[0];
  const key = await shell(`${exports}printenv ViewportHub__ReadOnlyKey`, repository);
  const server = await startApp('ViewportHub.Server', { ReadOnlyKey: key });
  const code = examplesIn('docs/reference/remote-handlers.md', 'js')[0].replace('http://localhost:5080', server.url);
  const subscriber = spawn(process.execPath, ['--input-type=module', '--eval', code], {
    cwd: join(repository, 'tests/browser'),
    env: { KEY: key },
  });
  const page = new HubConnectionBuilder()
    .withUrl(`${server.url}/hubs/viewport`)
    .configureLogging(LogLevel.None)
    .build();
  t.after(() => {
    subscriber.kill();
    return page.stop().then(() => server.stop());
  });
  let output = '';
  for (const stream of [subscriber.stdout, subscriber.stderr]) stream.on('data', (text) => (output += text));
  const printed = (pattern) =>
    until(
      () => pattern.test(output),
      () => `${pattern} in:\n${output}`,
    );

  await printed(/'subscribed'/);
  await server.kill();
  await server.start();
  await printed(/'subscribed'.*'subscribed'/s);
  await page.start();
  await page.invoke('Report', { width: 390, height: 664 });

  await printed(/eventId: '\w+:1:enter:mobile'/);
});
