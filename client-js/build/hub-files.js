// Builds what the hub serves into dist/hub. The .NET build embeds that folder.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { minify } from 'uglify-js';
import { searchForGzip } from './squeeze/search.js';
import { declareAlike, dropArguments } from './squeeze/simplify.js';
import { parse } from './squeeze/syntax.js';

/** Other compressors, such as a CDN's, give up to about 50 bytes more than Node's and the hub's. */
const MARGIN = 65;

const output = 'dist/hub';

// Property names that pass only between the script's own modules.
const privateNames = /^(isSilent)$/;

const files = [
  { name: 'viewport-hub.js', entry: 'src/script.ts', format: 'iife', budget: 5120, mangleProps: privateNames },
  { name: 'viewport-hub/fallback.js', entry: 'src/fallback.ts', format: 'esm' },
  {
    name: 'viewport-hub/screen-size-detector.js',
    entry: 'src/drop-ins/screen-size-detector/script.ts',
    format: 'iife',
  },
  { name: 'viewport-hub/window-events.js', entry: 'src/drop-ins/window-events/script.ts', format: 'iife' },
  { name: 'viewport-hub/address.js', entry: 'src/on-demand/address.ts', format: 'esm' },
  { name: 'viewport-hub/attention.js', entry: 'src/on-demand/attention.ts', format: 'esm' },
  { name: 'viewport-hub/overflow.js', entry: 'src/on-demand/overflow.ts', format: 'esm' },
  { name: 'viewport-hub/panes.js', entry: 'src/on-demand/panes.ts', format: 'esm' },
  { name: 'viewport-hub/scrollbar.js', entry: 'src/on-demand/scrollbar.ts', format: 'esm' },
  { name: 'viewport-hub/cookie.js', entry: 'src/render/cookie.ts', format: 'esm' },
  { name: 'viewport-hub/regions.js', entry: 'src/render/regions.ts', format: 'esm' },
  { name: 'viewport-hub/blazor.js', entry: 'src/render/blazor.ts', format: 'esm' },
];

await rm(output, { recursive: true, force: true });

// These settings make the output longer, but it gzips better.
const compress = { passes: 3, functions: false, inline: 1, comparisons: false, sequences: false, varify: false };

function shrink(text) {
  const { code, error } = minify(text, { module: true, compress });
  if (error) throw error;
  return code;
}

function squeeze(minified, smallEnough) {
  const simple = shrink(shrink(dropArguments(declareAlike(minified))));
  // A block is shorter than a function, and keeps what `let` declares to itself just as well.
  const needsFunction = parse(simple).nodes.some(({ TYPE }) => /^Var$|Defun$/.test(TYPE));
  return searchForGzip(needsFunction ? `(()=>{${simple}})()` : `{${simple}}`, smallEnough);
}

for (const { name, entry, format, budget = Infinity, ...options } of files) {
  const bundle = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    ...options,
  });
  const minified = shrink(shrink(bundle.outputFiles[0].text));
  // Wrapped last, so that the minifier cannot lift a variable out into the page's globals.
  const wrapped = format === 'iife' ? `(()=>{${minified}})()` : minified;
  const code = budget < Infinity ? squeeze(minified, budget - MARGIN) : wrapped;
  const gzipped = gzipSync(code).length;
  console.log(`${name}: ${code.length} bytes, ${gzipped} gzipped`);
  if (gzipped > budget) throw new Error(`${name} is ${gzipped} bytes gzipped; its budget is ${budget}.`);

  await mkdir(dirname(`${output}/${name}`), { recursive: true });
  await writeFile(`${output}/${name}`, code);
}
