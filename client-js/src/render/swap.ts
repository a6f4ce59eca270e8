import { Idiomorph } from 'idiomorph';
import { withTwins } from './twins.js';
import { noteValidation } from './validation.js';

/** These keep their state in an attribute, so only a note of what the server sent shows that it was changed. */
const NO_DEFAULT = 'details, dialog, input[type=hidden]';
const served = new WeakMap<Element, string | boolean>();

const stateOf = (element: Element) =>
  element instanceof HTMLInputElement ? element.value : element.hasAttribute('open');

export function noteServed(region: Element): void {
  for (const element of region.querySelectorAll(NO_DEFAULT))
    if (!served.has(element)) served.set(element, stateOf(element));
}

function isChanged(element: Element): boolean {
  if (element.matches(NO_DEFAULT)) return served.get(element) !== stateOf(element);
  if (element instanceof HTMLSelectElement) {
    // A drop-down with no default shows its first option.
    const options = [...element.options];
    if (!element.multiple && !options.some((option) => option.defaultSelected)) return element.selectedIndex > 0;
    return options.some((option) => option.selected !== option.defaultSelected);
  }
  const field = element as HTMLInputElement;
  if (field.matches('[type=radio], [type=checkbox]')) return field.checked !== field.defaultChecked;
  return field.matches('input, textarea') && field.value !== field.defaultValue;
}

/** A morph may reuse an option for another value, or bring in a radio that is checked. */
function noteChoice(element: Element): (() => void) | undefined {
  if (element instanceof HTMLInputElement && element.checked) return () => (element.checked = true);
  if (!(element instanceof HTMLSelectElement)) return;
  const chosen = [...element.selectedOptions].map((option) => option.value);
  return () => {
    const options = [...element.options];
    if (!element.multiple && !options.some((option) => chosen.includes(option.value))) return;
    for (const option of options) option.selected = chosen.includes(option.value);
  };
}

/** Morphs a region's content into that of its fresh twin. What a person has changed stays; all else is the server's. */
export function swap(region: HTMLElement, fresh: HTMLElement): void {
  const focused = document.activeElement as HTMLElement | null;
  const restoreValidation = noteValidation(region);

  withTwins(region, fresh, (twins) => {
    const changed = new Set([...twins.keys()].filter(isChanged));
    const choices = [...changed].map(noteChoice);
    for (const [old, twin] of twins) if (old.matches(NO_DEFAULT)) served.set(old, stateOf(twin));

    Idiomorph.morph(region, [...(fresh.cloneNode(true) as Element).childNodes], {
      morphStyle: 'innerHTML',
      restoreFocus: false,
      callbacks: {
        // A validation library sets novalidate.
        beforeAttributeUpdated: (name, element, change) =>
          /^(value|checked|open)$/.test(name) ? !changed.has(element) : name !== 'novalidate' || change !== 'remove',
      },
    });
    for (const restore of choices) restore?.();
  });

  region.dataset.viewportRegion = fresh.dataset.viewportRegion;
  noteServed(region);
  // Without moveBefore, an element that moves loses the focus, though not its caret.
  if (region.contains(focused) && focused !== document.activeElement) focused?.focus({ preventScroll: true });
  restoreValidation?.();
  region.dispatchEvent(new Event('viewportregion', { bubbles: true }));
}
