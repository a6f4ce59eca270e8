// Packs client-js as it would be published. That takes the place of npm's link to client-js, through which the tests
// would find files that are not published. The next `npm install` puts the link back.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { repository } from '../../browser/support/app.js';
import { clientFolder, tarball, unpackInto } from './tarball.js';

const folder = dirname(tarball);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
execFileSync('npm', ['pack', '--loglevel=warn', '--pack-destination', folder], { cwd: clientFolder, stdio: 'inherit' });
renameSync(join(folder, readdirSync(folder)[0]), tarball);
unpackInto(repository);
