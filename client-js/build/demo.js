// Builds the standalone server's demo into dist/demo. The .NET build embeds that folder.
import { cp, rm } from 'node:fs/promises';
import { build } from 'esbuild';

const output = 'dist/demo';

await rm(output, { recursive: true, force: true });
await build({
  entryPoints: ['demo/main.ts', 'demo/relay.ts', 'demo/main.css', 'demo/frame.css'],
  outdir: `${output}/demo`,
  bundle: true,
  minify: true,
  target: 'es2022',
});
await cp('demo/index.html', `${output}/index.html`);
for (const file of ['frame.html', 'icon.svg']) await cp(`demo/${file}`, `${output}/demo/${file}`);
