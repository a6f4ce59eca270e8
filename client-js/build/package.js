// Builds the npm package: ES modules in dist/esm and CommonJS in dist/cjs, each with its types.
import { execSync } from 'node:child_process';
import { cp, rm, writeFile } from 'node:fs/promises';
import { printSizes } from './sizes.js';

/** `require` gives these modules' default export itself, as it does for the libraries that they replace. */
const bareExports = {
  'drop-ins/screen-size-detector/require': 'index',
  'drop-ins/window-events/require': 'index',
  'drop-ins/fine-mq/require-nuxt': 'nuxt',
};

for (const folder of ['dist/esm', 'dist/cjs']) await rm(folder, { recursive: true, force: true });

// The script imports modules from the hub by address, which `require` cannot do. TypeScript keeps `import()` in CommonJS
// only for sources that are in a CommonJS package, so it is given a copy in one.
await cp('src', 'dist/cjs/src', { recursive: true });
await writeFile('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));
for (const project of ['esm', 'cjs']) execSync(`npx tsc -p build/tsconfig.${project}.json`, { stdio: 'inherit' });
await rm('dist/cjs/src', { recursive: true });

for (const [file, module] of Object.entries(bareExports)) {
  await writeFile(`dist/cjs/${file}.js`, `module.exports = require('./${module}.js').default;\n`);
  await writeFile(`dist/cjs/${file}.d.ts`, `import Default from './${module}.js';\nexport = Default;\n`);
}

await printSizes();
