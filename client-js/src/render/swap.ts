type Field = HTMLInputElement | HTMLTextAreaElement;

/** Gives a region the content of its fresh twin. Inside it, focus and typed text pass to the elements of the same id. */
export function swap(region: HTMLElement, fresh: HTMLElement): void {
  const focused = region.contains(document.activeElement) ? document.activeElement : null;
  const typedIn = [...region.querySelectorAll<Field>('input[id]:not([type=file]), textarea[id]')].filter(
    (field) => field.value !== field.defaultValue,
  );
  const successor = (old: Element) => region.querySelector<Field>(`${old.localName}[id="${CSS.escape(old.id)}"]`);

  region.replaceChildren(...fresh.childNodes);
  region.dataset.viewportRegion = fresh.dataset.viewportRegion;

  for (const field of typedIn) {
    const next = successor(field);
    if (next?.type === field.type) next.value = field.value;
  }
  if (focused) successor(focused)?.focus({ preventScroll: true });
  region.dispatchEvent(new Event('viewportregion', { bubbles: true }));
}
