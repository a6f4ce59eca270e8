import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { folderOf } from '../../browser/support/packages.js';
import { clientFolder, olderFolder, testsFolder } from './tarball.js';

// Every test file loads this module, also when it is run by hand.
if (realpathSync(folderOf('viewport-hub', import.meta.url)) === clientFolder)
  throw new Error('viewport-hub is a link to its sources. Run tests/package/support/pack.js first.');

const older = (name) => folderOf(name, join(olderFolder, 'react-vue/package.json'));

/** What each framework version resolves its packages to. The newest are the tests' own. */
export const reactVersions = { 18: { react: older('react'), 'react-dom': older('react-dom') }, 19: {} };
export const vueVersions = {
  2: { vue: join(older('vue'), 'dist/vue.runtime.esm.js'), 'vue-server-renderer': older('vue-server-renderer') },
  3: {},
};

/** Bundles a module as a user's build would. Frameworks are in development mode, where they warn. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: testsFolder, loader: 'jsx' },
    absWorkingDir: testsFolder,
    bundle: true,
    write: false,
    logLevel: 'error',
    jsx: 'automatic',
    // The fake clock asks for this only in Node.
    external: ['util'],
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
    ...options,
  });
  return outputFiles[0].text;
}

/** Runs a module here in Node, where there is no window, and gives its exports. */
export async function runOnServer(contents, alias) {
  const module = {};
  const code = await bundle(contents, { platform: 'node', format: 'cjs', alias });
  new Function('module', 'require', code)(module, createRequire(import.meta.url));
  return module.exports;
}
