import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startApp } from '../browser/support/app.js';
import { signalR, socketIo } from './clients.js';

const MICROSECONDS_PER_TICK = 10_000;
const release = { configuration: 'release' };

function measured(server) {
  const { pid } = server;
  return {
    ...server,
    cpuMicroseconds() {
      const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
      return (Number(user) + Number(system)) * MICROSECONDS_PER_TICK;
    },
    residentKilobytes: () => Number(readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmRSS:\s+(\d+)/)[1]),
  };
}

/** The server as shipped, with its default presets. All of the load comes from one address. */
export async function startHub(settings) {
  const app = await startApp('ViewportHub.Server', { 'Limits:MaxConnectionsPerAddress': 0, ...settings }, release);
  return measured({ ...app, protocol: signalR });
}

/** Each starts a server with one threshold, named `edge`. */
export const servers = {
  async ViewportHub({ metric, at, settings }) {
    const hub = await startHub(settings);
    await hub.api('PUT', '/api/boundaries', [{ id: 'edge', metric, at }]);
    return hub;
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

  async Bun({ metric, at }) {
    const bun = fileURLToPath(import.meta.resolve('@oven/bun-linux-x64/bin/bun'));
    const child = spawn(bun, [fileURLToPath(new URL('bun-hub.js', import.meta.url)), metric, at]);
    const [port] = await once(child.stdout, 'data');
    const stop = () => child.kill() && once(child, 'exit');
    return measured({ pid: child.pid, url: `http://127.0.0.1:${parseInt(port, 10)}`, protocol: signalR, stop });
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
