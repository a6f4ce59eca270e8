import { programOf } from '../../browser/support/packages.js';
import { inSites, run, serveProgram } from '../support/serve.js';
import { testSite } from '../support/story.js';
import { listener } from '../support/witnesses.js';

testSite('Next', {
  async serve(t, { scriptUrl }) {
    const next = programOf('next', import.meta.url);
    const options = {
      cwd: inSites('next'),
      env: {
        NEXT_TELEMETRY_DISABLED: '1',
        // Next would otherwise ask the registry for whatever it misses in the lock file.
        NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
        NEXT_PUBLIC_LISTENER: listener,
        NEXT_PUBLIC_SCRIPT_URL: scriptUrl,
      },
    };
    await run(next, ['build'], options);
    return serveProgram(t, next, ['start', '--hostname', '127.0.0.1', '--port', '0'], options);
  },
});
