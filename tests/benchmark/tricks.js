// What the tricks earn: the steady load with all of them, and with some left out.
import { signalR } from './clients.js';
import { measureLoad, THRESHOLD } from './load.js';
import { printTable } from './report.js';
import { withServer } from './servers.js';

const variants = {
  'With all': {},
  'Without the door and the socket threads': { settings: { InlineSockets: false } },
  // The hub knows the script's report by its first bytes.
  'Without the short reader': {
    protocol: { ...signalR, call: (target, one) => `${JSON.stringify({ target, type: 1, arguments: [one] })}\x1e` },
  },
  // A socket that has negotiated is served by Kestrel and SignalR's own code.
  'With only the socket threads': { protocol: { ...signalR, negotiates: true } },
};

export async function tricks() {
  const results = [];
  for (const [name, { settings, protocol = signalR }] of Object.entries(variants)) {
    const measure = (server) => measureLoad({ ...server, protocol });
    results.push({ name, ...(await withServer('ViewportHub', { ...THRESHOLD, settings }, measure)) });
  }

  printTable(
    ['', 'CPU a snapshot', 'Over the first', 'Loaded memory a page', 'p99'],
    results.map(({ name, cpu, loaded, p99 }) => [
      name,
      `${cpu.toFixed(0)} µs`,
      (cpu / results[0].cpu).toFixed(2),
      `${loaded.toFixed(0)} KB`,
      `${p99.toFixed(1)} ms`,
    ]),
  );
}
