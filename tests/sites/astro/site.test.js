import { programOf } from '../../browser/support/packages.js';
import { inSites, run, serveFiles } from '../support/serve.js';
import { testSite } from '../support/story.js';

testSite("Astro's client router", {
  async serve(t, { head }) {
    const env = { ASTRO_TELEMETRY_DISABLED: '1', SITE_HEAD: head };
    await run(programOf('astro', import.meta.url), ['build'], { cwd: inSites('astro'), env });
    return serveFiles(t, inSites('astro/dist'));
  },
});
