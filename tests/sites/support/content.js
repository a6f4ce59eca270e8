// What every site publishes. Each renders it, and the links, in its framework's own way.

/** The link at the foot of `article` leads to `news`, and so on. `slow` waits for its data; `gallery` fades out. */
export const pages = {
  article: { paragraphs: 60, next: 'news' },
  news: { paragraphs: 54 },
  guide: { paragraphs: 66, next: 'slow' },
  slow: { paragraphs: 60 },
  gallery: { paragraphs: 60, next: 'news' },
};

export const menu = [
  ...Object.keys(pages).map((name) => ({ label: name, to: `/${name}` })),
  { label: 'part two', to: '/article#part-two' },
];

export const SLOW_DATA_MS = 800;

export function textOf(name) {
  const paragraph = `<p>${`This is one more sentence of the page that is called ${name}. `.repeat(3)}</p>`;
  const half = paragraph.repeat(pages[name].paragraphs / 2);
  return `<div data-text="${name}">${half}<h2 id="part-two">Part two</h2>${half}</div>`;
}

/** A page that waits for its data is a little taller than the window, as with most sticky footers. */
export const styles = `
  body { margin: 0; font: 16px / 24px sans-serif }
  #menu { position: fixed; top: 0; right: 0; z-index: 10; display: flex; gap: 12px; padding: 8px; background: white }
  #page { min-height: 100vh; max-width: 600px; margin: auto; display: flow-root }
  #page p { min-height: 72px; margin: 24px 0 }
  footer { height: 120px; background: silver }
  ::view-transition-group(root) { animation-duration: 400ms }
`;
