import { once } from 'node:events';
import WebSocket from 'ws';

const SEPARATOR = '\x1e';

/** A page on a bare WebSocket. It never pings by itself, and keeps only the last crossing of each boundary and their number. */
export async function connectRaw(app, site = '') {
  const socket = new WebSocket(`${app.url.replace('http', 'ws')}/hubs/viewport?site=${site}`);
  const waiting = [];
  const page = {
    socket,
    closed: new Promise((resolve) => socket.on('close', resolve)),
    crossings: 0,
    holds: {},
    write: (text) => new Promise((resolve) => socket.send(text + SEPARATOR, resolve)),
    send: (target, argument, invocationId) =>
      page.write(JSON.stringify({ type: 1, target, arguments: [argument], invocationId })),
    /** Gives the hub's error, if there is one. */
    invoke(target, argument) {
      page.send(target, argument, 'any');
      return Promise.race([new Promise((resolve) => waiting.push(resolve)), page.closed.then(() => 'closed')]);
    },
  };

  socket.on('error', () => {});
  socket.on('message', (data) => {
    for (const text of `${data}`.split(SEPARATOR).slice(0, -1)) {
      const message = JSON.parse(text);
      if (message.invocationId) waiting.shift()?.(message.error);
      for (const { id, matches } of message.target === 'cross' ? message.arguments[0] : []) {
        page.crossings++;
        page.holds[id] = matches;
      }
    }
  });
  await once(socket, 'open');
  await page.write('{"protocol":"json","version":1}');
  return page;
}
