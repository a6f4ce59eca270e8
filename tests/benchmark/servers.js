import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { startApp } from '../browser/support/app.js';
import { signalR, socketIo } from './clients.js';

const MICROSECONDS_PER_TICK = 10_000;
const release = { configuration: 'release' };

function measured({ pid, ...server }) {
  return {
    ...server,
    cpuMicroseconds() {
      const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
      return (Number(user) + Number(system)) * MICROSECONDS_PER_TICK;
    },
    residentKilobytes: () => Number(readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmRSS:\s+(\d+)/)[1]),
  };
}

/** Each starts a server with one threshold, named `edge`. */
export const servers = {
  async ViewportHub({ metric, at }) {
    // All of the load comes from one address.
    const app = await startApp('ViewportHub.Server', { 'Limits:MaxConnectionsPerAddress': 0 }, release);
    await app.api('PUT', '/api/boundaries', [{ id: 'edge', metric, at }]);
    return measured({ ...app, protocol: signalR });
  },

  async 'Plain SignalR hub'({ metric, at }) {
    return measured({
      ...(await startApp('ViewportHub.PlainHub', { Metric: metric, At: at }, release)),
      protocol: signalR,
    });
  },

  async 'Socket.IO'({ metric, at }) {
    const child = fork(new URL('socket-io-hub.js', import.meta.url), [metric, at]);
    const [port] = await once(child, 'message');
    const stop = () => child.kill() && once(child, 'exit');
    return measured({ pid: child.pid, url: `http://127.0.0.1:${port}`, protocol: socketIo, stop });
  },
};

export async function withServer(name, threshold, use) {
  const server = await servers[name](threshold);
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
