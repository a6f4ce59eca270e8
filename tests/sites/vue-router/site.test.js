import { serveBundle } from '../support/serve.js';
import { testSite } from '../support/story.js';

testSite('Vue Router', { serve: (t, { head }) => serveBundle(t, 'vue-router/history.js', head) });

testSite('Vue Router in hash mode', {
  serve: (t, { head }) => serveBundle(t, 'vue-router/hash.js', head),
  attributes: 'data-hash',
  pathOf: (name) => `/#/${name}`,
});
