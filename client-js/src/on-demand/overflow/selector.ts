// The selector is stored and shown to others. So it takes only names that a developer wrote, which every visitor shares.
import { parentOf } from './walk.js';

const MAX_NAME_LENGTH = 24;
const MAX_CLASSES = 2;
/** A longer id is likely to be made from a title. */
const MAX_WORDS_OF_AN_ID = 2;
const MAX_WORDS_OF_A_CLASS = 4;

/** Classes that come and go, or that a tool has made up. */
const PASSING =
  /^((is|has|js|ng|sc|css|jsx|svelte|astro)-|(active|show|open|selected|current|visible|loaded|odd|even)$)/;
/** Letters that are no word: hexadecimal, or not to be pronounced. */
const RANDOM = /^[a-f]{6,}$|[^aeiouy]{6}|.{17}/i;
/** Classes of CSS frameworks, which say how an element looks and not which one it is. */
const OF_A_FRAMEWORK =
  /^(align|bg|block|border|btn|col|container|d|flex|grid|[hw]|img|items|justify|[mp][btrlsexy]?|relative|rounded|row|shadow|table|text)(-|$)/;

/**
 * Gives the tag with its id or classes, as in `table#prices`. An element with no name of its own follows the nearest
 * ancestor that has one, as in `div.toolbar button.btn`.
 */
export function selectorOf(element: Element): string {
  const own = namesOf(element);
  if (own) return tagOf(element) + own;
  let outer = parentOf(element);
  while (outer && !namesOf(outer)) outer = parentOf(outer);
  const [look = ''] = classesOf(element);
  return (outer ? `${tagOf(outer)}${namesOf(outer)} ` : '') + tagOf(element) + (look && `.${look}`);
}

const tagOf = ({ localName }: Element) =>
  /^(h\d|[a-z-]+)$/.test(localName) && localName.length <= MAX_NAME_LENGTH ? localName : '*';

// The names of these two tell of the visitor and the route.
const isRoot = (element: Element) => element.matches('html, body');

const classesOf = (element: Element): string[] =>
  isRoot(element)
    ? []
    : [...element.classList].filter((name) => isWritten(name, MAX_WORDS_OF_A_CLASS) && !PASSING.test(name));

function namesOf(element: Element): string {
  if (isRoot(element)) return '';
  // A form's `id` can be one of its fields.
  const id = element.getAttribute('id') ?? '';
  if (isWritten(id, MAX_WORDS_OF_AN_ID) && !isOfARecord(element, id)) return `#${id}`;
  return classesOf(element)
    .filter((name) => !OF_A_FRAMEWORK.test(name))
    .slice(0, MAX_CLASSES)
    .map((name) => `.${name}`)
    .join('');
}

/** It is a few plain words, with no digit. */
function isWritten(name: string, mostWords: number): boolean {
  const words = name.match(/[A-Z]?[a-z]+/g) ?? [];
  return (
    name.length <= MAX_NAME_LENGTH &&
    /^([a-z]+|[A-Z][a-z]{2,})([-_]+[a-z]+|[-_]*[A-Z][a-z]{2,})*$/.test(name) &&
    words.length <= mostWords &&
    !words.some((word) => RANDOM.test(word))
  );
}

/** A heading's id is its text. And in a list of `user-ann` and `user-bob`, each id names a record. */
function isOfARecord(element: Element, id: string): boolean {
  const prefix = id.match(/^[a-z]+[-_]/i)?.[0];
  const isAlike = (other: Element | null) =>
    !!prefix && other?.localName === element.localName && !!other.getAttribute('id')?.startsWith(prefix);
  return (
    element.matches('h1, h2, h3, h4, h5, h6, li, tr') ||
    isAlike(element.previousElementSibling) ||
    isAlike(element.nextElementSibling)
  );
}
