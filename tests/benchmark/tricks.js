// What each of three tricks earns: the steady load with all of them, and with one left out.
import { signalR } from './clients.js';
import { measureLoad, THRESHOLD } from './load.js';
import { printTable } from './report.js';
import { withServer } from './servers.js';

const variants = {
  'All three': {},
  'Without the socket threads': { settings: { InlineSockets: false } },
  // The shortcut knows a report by its first bytes.
  'Without the shortcut': {
    protocol: { ...signalR, call: (target, one) => `${JSON.stringify({ target, type: 1, arguments: [one] })}\x1e` },
  },
  // A socket that has negotiated stays with SignalR's own transport.
  'Without the direct transport': { protocol: { ...signalR, negotiates: true } },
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
