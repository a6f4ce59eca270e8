// A minifier names variables to make the text short. This renames them to make it gzip small, which saves about 5%.
import { gzipSync } from 'node:zlib';
import uglify from 'uglify-js';

const LETTERS = [...'etnirolsacdupmhgfwvby'];
const MAX_PASSES = 16;

/** Tries other letters for each one-letter variable in turn, and keeps every change that costs no bytes, until it is small enough. */
export function renameForGzip(code, smallEnough) {
  const text = Buffer.from(code, 'latin1');
  const variables = findVariables(code);
  const setName = (variable, name) => {
    variable.name = name;
    for (const position of variable.positions) text.write(name, position);
  };
  const clashes = (variable) => [...variable.rivals].filter((rival) => rival.name === variable.name);
  let smallest = Infinity;

  for (let pass = 0; pass < MAX_PASSES && smallest > smallEnough; pass++) {
    for (const variable of variables) {
      for (const letter of LETTERS.filter((letter) => letter !== variable.name)) {
        const { name } = variable;
        setName(variable, letter);
        // Whoever had that letter takes this variable's.
        const displaced = clashes(variable);
        for (const rival of displaced) setName(rival, name);
        const size = displaced.some((rival) => clashes(rival).length) ? NaN : gzipSync(text).length;
        if (size <= smallest) {
          smallest = size;
          continue;
        }
        setName(variable, name);
        for (const rival of displaced) setName(rival, letter);
      }
    }
  }
  return text.toString('latin1');
}

/** Gives each variable's places in the text, and its rivals: those that it must not share a name with. */
function findVariables(code) {
  const variables = new Map();
  const scopes = [];
  const tree = uglify.parse(code);
  tree.figure_out_scope();
  tree.walk(
    new uglify.TreeWalker((node) => {
      if (node.enclosed) scopes.push(node);
      if (node.thedef?.name.length !== 1) return;
      if (!variables.has(node.thedef))
        variables.set(node.thedef, { name: node.name, positions: [], rivals: new Set() });
      variables.get(node.thedef).positions.push(node.start.pos);
    }),
  );

  for (const scope of scopes) {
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
