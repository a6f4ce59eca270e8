// Builds what the hub serves into dist/hub. The .NET build embeds that folder.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { minify } from 'terser';

const output = 'dist/hub';

// Property names that pass only between the script's own modules.
const privateNames =
  /^(announced|edit|expect|expected|fromHub|fromPage|getStatus|inForce|invoke|isSites|matchesQuery|readFeatures|update)$/;

const files = [
  { name: 'viewport-hub.js', entry: 'src/script.ts', format: 'iife', budget: 4096, mangleProps: privateNames },
  { name: 'viewport-hub/fallback.js', entry: 'src/fallback.ts', format: 'esm' },
];

await rm(output, { recursive: true, force: true });

for (const { name, entry, budget = Infinity, ...options } of files) {
  const bundle = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
    ...options,
  });
  const { code } = await minify(bundle.outputFiles[0].text, {
    ecma: 2020,
    module: true,
    compress: { passes: 3, booleans: false, sequences: false, unsafe_arrows: true },
  });
  const gzipped = gzipSync(code).length;
  console.log(`${name}: ${code.length} bytes, ${gzipped} gzipped`);
  if (gzipped > budget) throw new Error(`${name} is ${gzipped} bytes gzipped; its budget is ${budget}.`);

  await mkdir(dirname(`${output}/${name}`), { recursive: true });
  await writeFile(`${output}/${name}`, code);
}
