import { type Work, walk } from './walk.js';

/** Where an element's width comes from: a length, a share of its parent's, a keyword such as `max-content`, or nowhere. */
type Sizing = 'length' | 'share' | 'content' | 'auto';
type SizingOf = (element: Element) => Sizing;

const REPLACED = 'img, svg, video, canvas, iframe, embed, object, input, select, textarea';
/** Looking for a long word takes time, and one further in is not worth it. */
const MAX_TEXT_LENGTH = 20_000;

/** `getComputedStyle` gives every width in pixels, so it cannot tell a box that was stretched from one that was sized. */
export function* createSizing(): Work<SizingOf> {
  const rules: CSSStyleRule[] = [];
  if (!document.documentElement.computedStyleMap)
    for (const sheet of document.styleSheets) yield* collect(sheet, rules);

  const declared = (element: Element, property: string) => {
    if (element.computedStyleMap) return `${element.computedStyleMap().get(property)}`;
    // Without that, the last rule that matches is taken for the one that wins.
    const styles = [...rules.filter((rule) => element.matches(rule.selectorText)), element as HTMLElement];
    return styles.reduce((value, { style }) => style?.getPropertyValue(property) || value, '');
  };

  return (element) => {
    const [width, least] = [declared(element, 'width'), declared(element, 'min-width')];
    const floor = /%/.test(least) ? 0 : parseFloat(getComputedStyle(element).minWidth);
    if (floor > 0 && floor >= parseFloat(getComputedStyle(element).width) - 1) return 'length';
    if (/content/.test(width + least)) return 'content';
    if (/%/.test(width)) return 'share';
    return /\d|var/.test(width) ? 'length' : 'auto';
  };
}

/** Collects the rules in force that set a width. */
function* collect(holder: CSSStyleSheet | CSSRule, found: CSSStyleRule[]): Work<void> {
  const { media, style, selectorText, styleSheet } = holder as CSSStyleRule & CSSImportRule;
  if (media?.length && !matchMedia(media.mediaText).matches) return;
  if (selectorText && (style.width || style.minWidth) && !/[&|]/.test(selectorText)) found.push(holder as CSSStyleRule);
  yield;
  for (const rule of rulesOf(styleSheet ?? holder)) yield* collect(rule, found);
}

function rulesOf(holder: CSSStyleSheet | CSSRule): Iterable<CSSRule> {
  try {
    return (holder as CSSStyleSheet).cssRules ?? [];
  } catch {
    // A stylesheet from another origin cannot be read.
    return [];
  }
}

/** Finds the widest thing in `top` that cannot shrink: a sized box, a table, an image or a word. */
export function* findWidest(top: Element, sizingOf: SizingOf): Work<{ element: Element; width: number }> {
  let widest = { element: top, width: 0 };

  yield* walk(top, true, (element, style) => {
    if (element !== top && /absolute|fixed/.test(style.position)) return;
    const { width } = element.getBoundingClientRect();
    if (width <= widest.width) return style.display === 'contents' || undefined;

    const sizing = sizingOf(element);
    const isPicture = element.matches(REPLACED) && sizing !== 'share' && !style.maxWidth.endsWith('%');
    const isRigid = isPicture || element.localName === 'table' || (sizing === 'length' && element !== top);
    const scrolls = element !== top && style.overflowX !== 'visible' && !/^(pre|nowrap)$/.test(style.whiteSpace);
    const least = isRigid ? width : Math.min(width, unbrokenWidth(element, style));
    if (least > widest.width) widest = { element, width: least };
    return isRigid || (scrolls && element.scrollWidth > element.clientWidth) ? undefined : true;
  });
  return widest;
}

/** The width of the longest word in the element's own text, or of all that text if it must not wrap. */
function unbrokenWidth(element: Element, { whiteSpace }: CSSStyleDeclaration): number {
  const pieces = /^(pre|nowrap)$/.test(whiteSpace) ? /.+/g : /\S+/g;
  const range = document.createRange();
  let widest = 0;
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType !== node.TEXT_NODE) continue;
    const [longest] = [...(node as Text).data.slice(0, MAX_TEXT_LENGTH).matchAll(pieces)].sort(
      (a, b) => b[0].length - a[0].length,
    );
    if (!longest?.[0].trim()) continue;
    range.setStart(node, longest.index);
    range.setEnd(node, longest.index + longest[0].length);
    // A word with more than one box was broken after all.
    if (range.getClientRects().length === 1) widest = Math.max(widest, range.getBoundingClientRect().width);
  }
  return widest;
}
