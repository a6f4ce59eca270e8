// A morph matches elements by id, and otherwise by position, which would hand one field's text or one button's
// listeners to another. So each interactive element is first paired with its twin in the new HTML, and both get the
// same temporary id.

const INTERACTIVE = 'form, input, select, textarea, button, a, details, dialog';

let lentIds = 0;

// Reads attributes, since a form's properties are shadowed by fields of the same name.
const text = (element: Element, ...names: string[]) => names.map((name) => element.getAttribute(name));

const byId = (element: Element) =>
  element.hasAttribute('id') && JSON.stringify([element.localName, ...text(element, 'id', 'type')]);

function byMeaning(element: Element): string {
  const form = element.closest('form');
  const label = element.matches('button:not([name])') ? element : element.querySelector(':scope > summary');
  return JSON.stringify([
    element.localName,
    ...text(element, 'name', 'type', 'href'),
    form?.getAttribute('action'),
    element.matches('button, [type=radio], [type=checkbox]') && element.getAttribute('value'),
    label?.textContent?.trim(),
  ]);
}

function group(elements: Set<Element>, keyOf: (element: Element) => string | false): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const element of elements) {
    const key = keyOf(element);
    if (key) groups.set(key, [...(groups.get(key) ?? []), element]);
  }
  return groups;
}

/** Runs `morph` while each interactive element has its twin's id and no other's. It is given the twins, old to new. */
export function withTwins(region: Element, fresh: Element, morph: (twins: Map<Element, Element>) => void): void {
  const [olds, news] = [new Set(region.querySelectorAll(INTERACTIVE)), new Set(fresh.querySelectorAll(INTERACTIVE))];
  const twins = new Map<Element, Element>();
  const realIds = new Map<string, string | null>();
  const lend = (element: Element, twin?: Element) => {
    const id = `viewport-hub-${++lentIds}`;
    realIds.set(id, element.getAttribute('id'));
    for (const one of [element, twin]) one?.setAttribute('id', id);
  };

  for (const keyOf of [byId, byMeaning]) {
    const candidates = group(news, keyOf);
    for (const [key, alike] of group(olds, keyOf)) {
      const others = candidates.get(key);
      // Where some have come or gone, their order no longer says which is which. Razor gives a group's radios one id.
      if (others?.length !== alike.length || (keyOf === byId && alike.length > 1)) continue;
      alike.forEach((old, index) => {
        const twin = others[index] as Element;
        twins.set(old, twin);
        olds.delete(old);
        news.delete(twin);
        if (keyOf !== byId) lend(twin, old);
      });
    }
  }
  for (const single of [...olds, ...news]) lend(single);

  try {
    morph(twins);
  } finally {
    for (const element of [region, fresh].flatMap((root) => [...root.querySelectorAll('[id^="viewport-hub-"]')])) {
      const id = realIds.get(element.getAttribute('id') as string);
      if (id === null) element.removeAttribute('id');
      else if (id !== undefined) element.setAttribute('id', id);
    }
  }
}
