import { serveBundle } from '../support/serve.js';
import { testSite } from '../support/story.js';

testSite('React Router', { serve: (t, { head }) => serveBundle(t, 'react-router/main.jsx', head) });
