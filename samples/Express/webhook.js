import express from 'express';
import { Webhook } from 'standardwebhooks';
import { callHub } from './hub.js';

const signatures = new Webhook(process.env.WEBHOOK_SECRET);

// The signature is of the body's bytes, so no JSON parser may come before this.
export const webhook = express.Router().post('/', express.raw({ type: '*/*' }), async (request, response) => {
  let events;
  try {
    events = signatures.verify(request.body, request.headers).data;
  } catch {
    return response.status(401).send('The signature is missing, wrong or too old.');
  }

  // If a call fails, Express answers 500 and the hub sends the batch again. To show the same note twice does no harm.
  for (const { page, user, attributes, crossing } of events) {
    if (!user || crossing?.id !== 'scroll-75' || !crossing.matches) continue;
    console.log('Read to 75%%: %j', { user, attributes, path: crossing.snapshot.path });
    const text = `Thank you for reading this far, ${user.name}. The next tide table comes out on Friday.`;
    await callHub('POST', `/api/pages/${page}/messages`, { name: 'note', data: { text } });
  }
  response.sendStatus(204);
});
