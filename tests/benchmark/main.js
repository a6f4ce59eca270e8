import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { repository } from '../browser/support/app.js';
import { capacity } from './capacity.js';
import { edits } from './edits.js';
import { idle } from './idle.js';
import { load } from './load.js';
import { reports, writers } from './store.js';
import { tricks } from './tricks.js';
import { views } from './views.js';
import { visit } from './visit.js';

function tracker() {
  const program = join(
    repository,
    'artifacts/bin/ViewportHub.TrackerBenchmark/release/ViewportHub.TrackerBenchmark.dll',
  );
  const output = execFileSync('dotnet', [program], { encoding: 'utf8' });
  console.log(output.match(/^\|.*/gm)?.join('\n') ?? output);
}

const parts = { load, tricks, views, visit, capacity, edits, idle, reports, writers, tracker };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !parts[name]);
if (unknown) throw new Error(`There is no part '${unknown}'. The parts are ${Object.keys(parts).join(', ')}.`);

console.log(`${cpus().length} cores, ${cpus()[0].model}; Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  await parts[name]();
}
