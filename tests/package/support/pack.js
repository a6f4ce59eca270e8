// Packs client-js as it would be published, and unpacks that where the tests find `viewport-hub`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { clientFolder, tarball, testsFolder, unpackInto } from './tarball.js';

const folder = dirname(tarball);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
execFileSync('npm', ['pack', '--loglevel=warn', '--pack-destination', folder], { cwd: clientFolder, stdio: 'inherit' });
renameSync(join(folder, readdirSync(folder)[0]), tarball);
unpackInto(testsFolder);
