import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../../browser/support/app.js';

export const clientFolder = join(repository, 'client-js');
export const testsFolder = join(repository, 'tests/package');
export const olderFolder = join(repository, 'tests/older');
export const tarball = join(repository, 'artifacts/npm/viewport-hub.tgz');

/** Installs the packed package, and nothing else, in a project. */
export function unpackInto(project) {
  const folder = join(project, 'node_modules/viewport-hub');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '-C', folder, '--strip-components=1']);
}
