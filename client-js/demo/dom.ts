export const part = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

/** Strings among the children stay text. */
export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}
