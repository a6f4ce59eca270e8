import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { Webhook } from 'standardwebhooks';
import { examplesIn, shell } from '../../release/outside.js';
import { repository, startApp } from '../support/app.js';
import { until } from '../support/until.js';

const example = (language) => examplesIn('docs/reference/webhooks.md', language)[0];

/** Starts the server with an example's variables, reports one snapshot, and gives the request that the webhook gets. */
async function deliver(t, commands, snapshot) {
  let request;
  const receiver = createServer(async (incoming, response) => {
    request ??= { headers: incoming.headers, body: await buffer(incoming) };
    response.writeHead(204).end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  t.after(() => receiver.close().closeAllConnections());

  const exports = commands.replace(/https?:\S+/, `http://127.0.0.1:${receiver.address().port}`);
  const variables = await shell(`${exports}env | grep ^ViewportHub__Webhooks`, repository);
  const env = Object.fromEntries(variables.split('\n').map((line) => line.match(/(.*?)=(.*)/).slice(1)));
  const server = await startApp('ViewportHub.Server', {}, { env });
  const page = new HubConnectionBuilder()
    .withUrl(`${server.url}/hubs/viewport`)
    .configureLogging(LogLevel.None)
    .build();
  t.after(() => page.stop().then(() => server.stop()));

  await page.start();
  await page.invoke('Report', snapshot);
  return { env, ...(await until(() => request)) };
}

test("the manual's settings give the request that it shows, and its code verifies that", async (t) => {
  const shown = JSON.parse(example('json'));
  const { snapshot, ...crossing } = shown.data[0].crossing;
  const { env, body, headers } = await deliver(t, example('sh'), snapshot);

  const verify = new Function('Webhook', 'secret', 'body', 'headers', `${example('js')} return data;`);
  const [event] = verify(Webhook, env.ViewportHub__Webhooks__crm__Secret, body, headers);
  assert.deepEqual(Object.keys(JSON.parse(body)), Object.keys(shown));
  assert.deepEqual(event, {
    ...shown.data[0],
    timestamp: event.timestamp,
    page: event.page,
    eventId: shown.data[0].eventId.replace(shown.data[0].page, event.page),
    crossing: { ...crossing, snapshot: { ...event.crossing.snapshot, ...snapshot } },
  });
});
