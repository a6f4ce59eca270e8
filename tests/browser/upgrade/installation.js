// What the writer of a sample and its test must agree on.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const samples = fileURLToPath(new URL('samples', import.meta.url));

/** Answers each webhook request with `status`, and keeps its id and events. */
export async function startReceiver(status) {
  const batches = [];
  const server = createServer(async (request, response) => {
    batches.push({ id: request.headers['webhook-id'], events: (await json(request)).data });
    response.writeHead(status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    batches,
    stop: () => server.close().closeAllConnections(),
    settings: {
      'Webhooks:crm:Url': `http://127.0.0.1:${server.address().port}/`,
      'Webhooks:crm:Secret': `whsec_${btoa('a secret of at least 24 bytes')}`,
      // The samples' views must outlive the usual 400 days.
      'Analytics:RetentionDays': 36_500,
    },
  };
}
