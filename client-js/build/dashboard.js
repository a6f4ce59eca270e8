// Builds the dashboard into dist/dashboard. The .NET build embeds that folder.
import { cp, rm } from 'node:fs/promises';
import { build } from 'esbuild';

const output = 'dist/dashboard/dashboard';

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
