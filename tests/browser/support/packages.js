// npm puts a package into the node_modules of the workspace's root or of the member that asks for it, as versions allow.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The folder of the package that the file `importer` gets by this name. `require.resolve` finds only what is exported. */
export function folderOf(name, importer) {
  const candidates = createRequire(importer)
    .resolve.paths(name)
    .map((folder) => join(folder, name));
  const found = candidates.find((folder) => existsSync(join(folder, 'package.json')));
  if (!found) throw new Error(`${name} is not installed for ${importer}. Run ./test, or npm ci.`);
  return found;
}

/** The path of a program of that package. */
export function programOf(name, importer, program = name) {
  const folder = folderOf(name, importer);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[program]);
}
