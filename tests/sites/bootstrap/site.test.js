import { serveBundle } from '../support/serve.js';
import { testSite } from '../support/story.js';

/** Bootstrap has two kinds of long modal. One scrolls as a whole and fills the window; in the other the body scrolls. */
const modals = [
  { id: 'terms', kind: '', scroller: '#terms' },
  { id: 'privacy', kind: 'modal-dialog-scrollable modal-xl', scroller: '#privacy .modal-body' },
];

const button = ({ id }) => `<button data-bs-toggle="modal" data-bs-target="#${id}">${id}</button>`;

const modal = ({ id, kind }) => `
  <div id="${id}" class="modal fade" tabindex="-1">
    <div class="modal-dialog ${kind}">
      <div class="modal-content">
        <div class="modal-body">${'<p>One more clause.</p>'.repeat(50)}</div>
        <div class="modal-footer"><button data-bs-dismiss="modal">Close</button></div>
      </div>
    </div>
  </div>`;

const body = `
  <div id="app"></div>
  <div class="position-fixed bottom-0">${modals.map(button).join('')}</div>
  ${modals.map(modal).join('')}`;

testSite('Bootstrap, with its smooth scrolling and modals', {
  serve: (t, { head }) => serveBundle(t, 'bootstrap/main.js', `<link rel="stylesheet" href="/main.css">${head}`, body),
  async detour(visitor) {
    for (const { id, scroller } of modals) {
      await visitor.click(id);
      await visitor.readAside(scroller);
      await visitor.click('Close');
    }
  },
});
