import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { reactVersions, runOnServer } from './bundle.js';

export const reactTools = `export * from './fixtures/react.js';`;

/** Defines the same tests for React 18 and 19. */
export function forEachReact(title, define) {
  for (const [version, alias] of Object.entries(reactVersions)) {
    describe(`${title}, React ${version}`, () => define(alias, version));
  }
}

/** Renders the `App` that `source` exports in Node, and fails if React warns. */
export async function renderOnServer(t, source, alias, props) {
  const warnings = t.mock.method(console, 'error');
  const { App, createElement, renderToString } = await runOnServer(
    `${source}; export { createElement } from 'react'; export { renderToString } from 'react-dom/server';`,
    alias,
  );
  const html = renderToString(createElement(App, props));
  assert.equal(warnings.mock.callCount(), 0);
  return html;
}
