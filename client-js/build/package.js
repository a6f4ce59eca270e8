// Builds the npm package into dist/lib.
import { execSync } from 'node:child_process';
import { rm } from 'node:fs/promises';

await rm('dist/lib', { recursive: true, force: true });
execSync('npx tsc', { stdio: 'inherit' });
