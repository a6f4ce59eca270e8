// Builds the dashboard into dist/dashboard, and writes the list of bots beside it. The .NET build embeds both.
import { cp, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { list as botPatterns } from 'isbot';

const output = 'dist/dashboard';

await rm(output, { recursive: true, force: true });
await build({
  entryPoints: ['dashboard/main.tsx', 'dashboard/main.css'],
  outdir: output,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
});
await cp('dashboard/index.html', `${output}/index.html`);
await cp('demo/icon.svg', `${output}/icon.svg`);
await writeFile('dist/bots.txt', botPatterns.join('\n'));
