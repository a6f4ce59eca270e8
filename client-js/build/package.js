// Builds the npm package: ES modules in dist/esm and CommonJS in dist/cjs, each with its types.
import { execSync } from 'node:child_process';
import { rm, writeFile } from 'node:fs/promises';
import { printSizes } from './sizes.js';

/** `require` gives these modules' default export itself, as it does for the libraries that they replace. */
const bareExports = {
  'drop-ins/screen-size-detector/require': 'index',
  'drop-ins/window-events/require': 'index',
  'drop-ins/fine-mq/require-nuxt': 'nuxt',
};

for (const folder of ['dist/esm', 'dist/cjs']) await rm(folder, { recursive: true, force: true });
for (const project of ['esm', 'cjs']) execSync(`npx tsc -p build/tsconfig.${project}.json`, { stdio: 'inherit' });

await writeFile('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));
for (const [file, module] of Object.entries(bareExports)) {
  await writeFile(`dist/cjs/${file}.js`, `module.exports = require('./${module}.js').default;\n`);
  await writeFile(`dist/cjs/${file}.d.ts`, `import Default from './${module}.js';\nexport = Default;\n`);
}

await printSizes();
