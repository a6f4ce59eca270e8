const LETTERS = 'etnirolsacdupmhgfwvbySHTPEkxqzjMOC';
const MAX_RENAMED_AT_ONCE = 4;

/**
 * Gives a function that picks a one-letter variable and calls `write` with another letter for it. That returns how to
 * undo it, or nothing if it made no change.
 */
export function findRenamings(nodes, write, random) {
  const variables = findVariables(nodes);
  // In `{ a }` the name is a key too, so it has to stay.
  const keys = nodes.filter(({ key }) => key).map(({ start }) => start.pos);
  const fixed = variables.filter(({ positions }) => positions.some((position) => keys.includes(position)));

  return () => {
    const first = variables[Math.floor(random() * variables.length)];
    // The first letters are the most frequent in the rest of the text, and so the cheapest.
    const letters = [first.name, LETTERS[Math.floor(random() ** 2 * LETTERS.length)]];
    const otherLetter = ({ name }) => letters[name === letters[0] ? 1 : 0];
    // A rival that has the new letter takes the old one, and so on.
    const renamed = new Set([first]);
    for (const variable of renamed)
      for (const rival of variable.rivals) if (rival.name === otherLetter(variable)) renamed.add(rival);
    if (letters[0] === letters[1] || renamed.size > MAX_RENAMED_AT_ONCE) return;
    if (fixed.some((variable) => renamed.has(variable))) return;

    const swap = () => {
      for (const variable of renamed) {
        variable.name = otherLetter(variable);
        for (const position of variable.positions) write(position, variable.name);
      }
    };
    swap();
    return swap;
  };
}

/** Gives each variable's places in the text, and its rivals: those that it must not share a name with. */
function findVariables(nodes) {
  const variables = new Map();
  for (const { thedef, name, start } of nodes) {
    if (thedef?.name.length !== 1) continue;
    if (!variables.has(thedef)) variables.set(thedef, { name, positions: [], rivals: new Set() });
    variables.get(thedef).positions.push(start.pos);
  }

  for (const scope of nodes.filter((node) => node.enclosed)) {
    const declared = scope.variables.map((definition) => definition);
    const visible = [...declared, ...scope.enclosed].flatMap((definition) => variables.get(definition) ?? []);
    for (const variable of declared.flatMap((definition) => variables.get(definition) ?? [])) {
      for (const other of visible.filter((other) => other !== variable)) {
        variable.rivals.add(other);
        other.rivals.add(variable);
      }
    }
  }
  return [...variables.values()];
}
