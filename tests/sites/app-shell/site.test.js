import { serveBundle } from '../support/serve.js';
import { testSite } from '../support/story.js';

const shell = `
  <style>
    body { height: 100vh; display: grid; grid-template: 48px minmax(0, 1fr) / 220px 1fr; overflow: hidden }
    header { grid-column: span 2 }
    aside, main, pre { overflow: auto; overscroll-behavior: contain }
    pre { max-height: 180px; background: silver }
  </style>
  <header><nav id="menu"></nav></header>
  <aside>${'<p>One more chapter</p>'.repeat(50)}</aside>
  <main><article id="page"></article><footer></footer></main>`;

testSite('An app shell', {
  serve: (t, { head }) => serveBundle(t, 'app-shell/main.js', head, shell),
  scroller: 'main',
  async detour(visitor) {
    await visitor.readAside('aside');
    // The code block is at the top of the page.
    if (visitor.story.views.at(-1).top === 0) await visitor.readAside('pre');
  },
});
