// Paths and their patterns, as in PathSpelling.cs and PathPattern.cs.

/** Spells percent-encoding in one way, so that equal paths compare equal. */
const normalize = (path: string) =>
  path.replace(/%([\da-fA-F]{2})|[^!#-;=?-Z_a-z~]+/g, (text, hex?: string) => {
    if (!hex) return [...new TextEncoder().encode(text)].map(escapeByte).join('');
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : text.toUpperCase();
  });

const escapeByte = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;

/** Takes a path or a whole address. The query and the fragment are left out. */
export const pathOf = (address: string | undefined): string =>
  normalize(`${address ?? ''}`.replace(/^https?:\/\/[^/?#]*|[?#].*/gs, '')) || '/';

/** `*` stands for any text. It uses no regular expression, which a visitor's long path could keep busy. */
export function pathMatcher(pattern: string): (path: string) => boolean {
  const [first = '', ...middle] = normalize(pattern).split('*');
  const last = middle.pop();
  return (path) => {
    if (last === undefined) return path === first;
    if (!path.startsWith(first)) return false;
    let position = first.length;
    for (const literal of middle) {
      const found = path.indexOf(literal, position);
      if (found < 0) return false;
      position = found + literal.length;
    }
    return path.slice(position).endsWith(last);
  };
}
