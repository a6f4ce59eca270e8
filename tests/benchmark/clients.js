// Both protocols are spoken directly, so that the load takes as little of the machine as it can.
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import WebSocket from 'ws';

const PING = '{"type":6}\x1e';

export const signalR = {
  path: '/hubs/viewport',
  opening: `{"protocol":"json","version":1}\x1e${PING}`,
  isReady: () => true,
  call: (target, argument) => `${JSON.stringify({ type: 1, target, arguments: [argument] })}\x1e`,
  answer: (text, silentFor) => text.includes(PING) && silentFor > 10_000 && PING,
};

export const socketIo = {
  path: '/socket.io/?EIO=4&transport=websocket',
  opening: '40',
  isReady: (text) => text.startsWith('40'),
  call: (target, argument) => `42${JSON.stringify([target, argument])}`,
  answer: (text) => text === '2' && '3',
};

async function negotiate(hub) {
  const response = await fetch(`${hub}/negotiate?negotiateVersion=1`, { method: 'POST' });
  return (await response.json()).connectionToken;
}

/** Resolves with a page when its handshake is done. `onCross` is called for each crossing. */
export async function connect({ url, protocol, headers }, onCross) {
  const query = protocol.negotiates ? `?id=${await negotiate(url + protocol.path)}` : '';
  const socket = new WebSocket(url.replace('http', 'ws') + protocol.path + query, {
    headers,
    perMessageDeflate: false,
    skipUTF8Validation: true,
  });
  let sentAt = 0;
  const send = (text) => {
    sentAt = performance.now();
    socket.send(text);
  };
  const page = { send, call: (target, argument) => send(protocol.call(target, argument)), close: () => socket.close() };

  return new Promise((resolve, reject) => {
    socket.on('error', reject);
    socket.on('close', () => reject(new Error('The server closed the connection before its handshake.')));
    socket.on('open', () => send(protocol.opening));
    socket.on('message', (data) => {
      const text = data.toString();
      if (protocol.isReady(text)) resolve(page);
      const answer = protocol.answer(text, performance.now() - sentAt);
      if (answer) send(answer);
      for (const _ of text.matchAll(/"id":"edge","matches"|\d,"edge"/g)) onCross(page);
    });
  });
}

/** Sends recorded frames at their times, as a page of its own, and leaves after so many seconds. */
export async function replayPage(
  server,
  { frames: [[, recordedOpening], ...frames], path, headers },
  seconds,
  onCross,
) {
  const opening = recordedOpening.replace(/(?<="Join","arguments":\[")[^"]+/, randomUUID());
  const page = await connect({ ...server, protocol: { ...server.protocol, path, opening }, headers }, onCross);
  const start = performance.now();
  for (const [time, text] of frames) {
    await pause(start + time - performance.now());
    page.send(text);
  }
  await pause(start + seconds * 1000 - performance.now());
  page.close();
}

/** Connects a hundred at a time, which no listen backlog minds. */
export async function connectMany(count, server, onCross) {
  const pages = [];
  while (pages.length < count)
    pages.push(
      ...(await Promise.all(
        Array.from({ length: Math.min(100, count - pages.length) }, () => connect(server, onCross)),
      )),
    );
  return pages;
}

export const wholeSnapshot = (fields) => ({
  width: 700,
  height: 900,
  scrollTop: 0,
  scrollHeight: 100_000,
  visible: true,
  loaded: 'complete',
  path: '/articles/a-long-read',
  ...fields,
});
