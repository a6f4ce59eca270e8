import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSocket } from '../src/page/socket.ts';
import { useClock } from './clock.js';

const PING = '{"type":6}\x1e';
const microtasks = () => new Promise(queueMicrotask);

function start(t) {
  const pass = useClock(t);
  const sockets = [];
  globalThis.WebSocket = class {
    constructor(url) {
      sockets.push(Object.assign(this, { url, sent: [], createdAt: Date.now() }));
    }
    send(text) {
      this.sent.push(text);
    }
    close() {
      this.closed = true;
    }
  };
  const [open, close, invoke] = createSocket('https://hub.example/prefix/', { site: 'shop' }, assert.fail, () => {});
  const socket = { open, close, invoke };
  socket.open();
  sockets[0].onopen();
  sockets[0].onmessage({ data: '{}\x1e' });
  return { pass, socket, sockets };
}

test('retries go on for ever, jittered and capped', (t) => {
  const { pass, sockets } = start(t);
  const waits = [];
  for (let attempt = 0; attempt < 60; attempt++) {
    const failedAt = Date.now();
    sockets[attempt].onclose();
    while (!sockets[attempt + 1] && Date.now() - failedAt < 60_000) pass(10);
    waits.push(sockets[attempt + 1].createdAt - failedAt);
  }

  assert.equal(sockets[0].url, 'wss://hub.example/prefix/hubs/viewport?v=2&site=shop');
  assert.ok(waits[0] <= 1000 && waits.slice(4).every((wait) => wait >= 4000 && wait <= 16_000), `${waits}`);
  assert.ok(new Set(waits).size > 30, `${waits}`);
});

test("keep-alives answer the hub's, so that they need no timer", async (t) => {
  const { pass, sockets } = start(t);
  const [socket] = sockets;
  await microtasks();
  socket.sent.length = 0;

  for (let round = 1; round <= 10; round++) {
    pass(15_000);
    assert.equal(socket.sent.length, round - 1);
    socket.onmessage({ data: PING });
    await microtasks();
  }

  assert.deepEqual(socket.sent, Array(10).fill(PING));
  assert.equal(sockets.length, 1);
});

test('what is said in one go is one frame, and a close sends what still waits', async (t) => {
  const { socket, sockets } = start(t);
  await microtasks();
  socket.invoke('Unregister', 'a');
  socket.invoke('Report', {});
  socket.close();

  const targets = sockets[0].sent.map((frame) => frame.match(/(?<="target":")\w+/g));
  assert.deepEqual(targets, [['Join'], ['Unregister', 'Report']]);
});

test('a connection that has gone silent is replaced', (t) => {
  const { pass, sockets } = start(t);
  pass(41_000);
  assert.deepEqual([sockets[0].closed, sockets.length], [true, 2]);
});

test('after close there is no retry', (t) => {
  const { pass, socket, sockets } = start(t);
  sockets[0].onclose();
  socket.close();
  pass(60_000);
  assert.equal(sockets.length, 1);
});
