// Weighs the built drop-ins as their originals were weighed: esbuild, minified, React and Vue external, gzip -9.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const libraries = [
  { name: 'boundaryEvents', original: 727, entries: ['boundary-events'] },
  { name: 'screen-size-detector', original: 1984, entries: ['screen-size-detector'] },
  { name: '@react-hook/window-size', original: 1036, entries: ['window-size', 'window-size/throttled'] },
  { name: 'mezz', original: 1743, entries: ['mezz', 'mezz/tailwind'] },
  { name: 'windowevents', original: 2148, entries: ['window-events'] },
  { name: 'fine-mq', original: 2140, entries: ['fine-mq'] },
];

const together = { name: 'all in one bundle', original: 8893, entries: libraries.flatMap(({ entries }) => entries) };

async function weigh(entries) {
  const contents =
    entries.length === 1
      ? undefined
      : entries.map((entry, index) => `export * as _${index} from 'viewport-hub/${entry}';`).join('');
  const { outputFiles } = await build({
    ...(contents ? { stdin: { contents, resolveDir: '.' } } : { entryPoints: [`viewport-hub/${entries[0]}`] }),
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react', 'vue'],
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/** Prints each entry point's size beside its original's, and fails if all together are not smaller. */
export async function printSizes() {
  const rows = {};
  for (const { original, entries } of libraries) {
    for (const entry of entries) rows[entry] = { gzipped: await weigh([entry]), original };
  }
  const total = await weigh(together.entries);
  console.table({ ...rows, [together.name]: { gzipped: total, original: together.original } });
  if (total >= together.original)
    throw new Error(`The drop-ins weigh ${total} bytes; the limit is ${together.original}.`);
}
