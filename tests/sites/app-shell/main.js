// A router written by hand, which changes the address first and the content when it is ready.
import { menu, pages, textOf } from '../support/content.js';

const main = document.querySelector('main');
const page = document.querySelector('#page');
const link = ({ label, to }) => `<a href="${to}">${label}</a>`;

async function render() {
  const name = location.pathname.slice(1);
  const { next } = pages[name];
  if (page.querySelector('[data-text=gallery]')) await page.animate({ opacity: 0 }, 400).finished;
  if (name === 'slow') page.innerHTML = 'Loading…';
  const text = name === 'slow' ? await (await fetch('/slow-data')).text() : textOf(name);
  page.innerHTML = `
    <h1>${name}</h1>
    <pre>${'one more line of code\n'.repeat(80)}</pre>
    ${text}
    ${next ? link({ label: 'Read on', to: `/${next}` }) : ''}`;
  if (location.hash) page.querySelector(location.hash).scrollIntoView();
  else main.scrollTop = history.state?.top ?? 0;
}

addEventListener('click', (event) => {
  if (!event.target.href) return;
  event.preventDefault();
  history.replaceState({ top: main.scrollTop }, '');
  history.pushState(null, '', event.target.href);
  render();
});
addEventListener('popstate', render);
document.querySelector('#menu').innerHTML = menu.map(link).join('');
render();
