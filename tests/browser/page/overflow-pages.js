// Pages for overflow.test.js, made for a window of 600 pixels.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderOf } from '../support/packages.js';

const fromBootstrap = (file) => readFileSync(join(folderOf('bootstrap', import.meta.url), 'dist', file));
export const bootstrap = `<style>${fromBootstrap('css/bootstrap.min.css')}</style>
  <script>${fromBootstrap('js/bootstrap.bundle.min.js')}</script>`;

const word = 'W'.repeat(90);
const prose = `<p>${'Some words that wrap as they should. '.repeat(20)}</p>`;
const cells = `<tr>${'<td style="white-space: nowrap">A price for each month</td>'.repeat(8)}</tr>`;
export const table = (attributes = 'id="prices"') => `<table ${attributes}>${cells}</table>`;
const picture = `src="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='900' height='20'/%3E"`;
const box = (style, inner = '', attributes = '') =>
  `<div ${attributes} style="min-height: 20px; ${style}">${inner}</div>`;
const rightToLeft = '<style>html { direction: rtl }</style>';
export const wide = (attributes) => box('width: 900px', '', attributes);

/** Each sticks out further than any fault, but cannot be scrolled to. */
export const harmless = [
  box('display: flex; overflow-x: auto', box('flex: 0 0 500px').repeat(9)),
  box('overflow: hidden; position: relative', box('position: absolute; left: 3000px; width: 300px')),
  box('overflow: clip', box('width: 4000px')),
  box('contain: paint', box('width: 4000px')),
  box('position: fixed; top: 0; left: 100%; width: 3000px', box('width: 4000px')),
  box('display: none', box('width: 4000px')),
  `<details><summary>More</summary>${box('width: 4000px')}</details>`,
  '<svg width="20" height="20"><rect width="4000" height="20"/></svg>',
  '<a href="#main" style="position: absolute; inset-inline-start: -9999px">Skip</a>',
].join('');

const components = `
  <a class="visually-hidden-focusable" href="#main">Skip</a>
  <nav class="navbar navbar-expand-lg"><div class="container-fluid"><a class="navbar-brand">Shop</a>
    <div class="collapse navbar-collapse">${'<a class="nav-link">A link</a>'.repeat(20)}</div></div></nav>
  <div class="offcanvas offcanvas-end" id="drawer">${prose}</div>
  <div class="modal fade" id="dialog"><div class="modal-dialog modal-xl"><div class="modal-content">${prose}</div></div></div>
  <div class="container"><div class="row"><div class="col">
    <div class="carousel slide" id="slides"><div class="carousel-inner">
      <div class="carousel-item active"><img class="d-block w-100" ${picture}></div>
      <div class="carousel-item"><img class="d-block w-100" ${picture}></div></div></div>
    <div class="table-responsive">${table('class="table"')}</div>
    <div class="dropdown"><button id="menu" data-bs-toggle="dropdown">Menu</button><ul class="dropdown-menu"><li>One</li></ul></div>
    <div class="spinner-border"></div><img class="img-fluid" ${picture}><pre>${word}</pre><p class="text-truncate">${word}</p>
  </div></div></div>`;

export const sound = {
  'a carousel, a clipped drawer and a skip link': { body: harmless },
  'the same from right to left': { body: rightToLeft + harmless },
  'a drawer that the body clips': {
    body: `<style>body { overflow-x: hidden }</style>${box('position: absolute; left: 100%; width: 300px')}`,
  },
  "Bootstrap's components": { head: bootstrap, body: components },
};

/** What each page has, and the element to blame. */
export const faults = {
  'a table': [`<main><section>${prose}${table()}</section></main>`, 'table#prices'],
  'a word': [`<div class="post">${prose}<p>See ${word}</p></div>`, 'div.post p'],
  'a link': [`<p>See <a class="source">${word}</a></p>`, 'a.source'],
  'a line of code': [`<pre class="sample"><code>${'a b '.repeat(60)}</code></pre>`, 'pre.sample'],
  'an image': [`<a href="#"><img class="hero" ${picture}></a>`, 'img.hero'],
  'a sized box with content that fills it': [
    box('width: 900px', prose + table('style="width: 100%"').replace(cells, '<td>1'), 'id="page"'),
    'div#page',
  ],
  'a table that stretches a column and pushes another': [
    box('display: flex', `${box('flex: 0 0 90px')}<main>${prose}${table()}</main>${box('flex: 0 0 90px')}`),
    'table#prices',
  ],
  'a word that stretches a grid': [
    box('display: grid; grid-template-columns: 1fr', `<div>${prose}</div><div><h2 class="title">${word}</h2></div>`),
    'h2.title',
  ],
  'a chart that stretches a float': [
    `<style>.chart { width: 900px; height: 9px }</style>${box('float: left; padding: 9px', `${prose}<div class="chart"></div>`)}`,
    'div.chart',
  ],
  'a drawer that escapes what would clip it': [
    box('overflow: hidden', box('position: absolute; left: 100%; width: 200px', prose, 'id="drawer"')),
    'div#drawer',
  ],
  'a decoration': [
    `<style>.band::after { content: ''; display: block; width: 900px; height: 9px }</style><div><div class="band"></div></div>`,
    'div.band',
  ],
  'a box in a shadow root': [
    `<price-list class="plans"><template shadowrootmode="open">${wide()}</template></price-list>`,
    'price-list.plans div',
  ],
  'a table on a right-to-left page': [rightToLeft + prose + table(), 'table#prices'],
  "a table in an app shell's pane": [
    `<style>body { overflow: hidden }</style><main style="height: 100vh; overflow: auto">${table()}${box('height: 3000px')}</main>`,
    'table#prices',
  ],
  "Bootstrap's table": [
    `${bootstrap}${components}<div class="container"><div class="row"><div class="col">${table('class="table table-striped"')}</div></div></div>`,
    'table.table',
  ],
  "Bootstrap's row outside a container": [
    `${bootstrap}<div class="row"><div class="col">${prose}</div></div>`,
    'div.row',
  ],
};
