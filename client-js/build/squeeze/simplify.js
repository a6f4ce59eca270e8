// Two rewrites that minifiers do not make. Each takes a module's code, and gives code that does the same.
import { isWithin, parse } from './syntax.js';

/** Declares all that is at the top with `let`, functions first, since one spelling compresses better than three. */
export function declareAlike(code) {
  const { tree, nodes } = parse(code);
  const needsOwnCall = (statement) =>
    nodes.some((node) => ['this', 'arguments'].includes(node.name) && isWithin(node, statement));
  const functions = tree.body.filter((statement) => statement.TYPE === 'Defun' && !needsOwnCall(statement));
  const print = (nodes, separator) => nodes.map((node) => node.print_to_string()).join(separator);

  return [
    ...functions.map(({ name, argnames, rest, body }) => {
      const parameters = print(argnames, ',') + (rest ? `${argnames.length ? ',' : ''}...${print([rest])}` : '');
      return `let ${name.name}=(${parameters})=>{${print(body, ';')}}`;
    }),
    ...tree.body
      .filter((statement) => !functions.includes(statement))
      .map((statement) => statement.print_to_string().replace(/^var\b/, 'let')),
  ].join(';');
}

/**
 * The minifier puts a function that has one caller into its call: `((a) => a + 1)(b)`. If neither variable ever changes,
 * the function can read the caller's own: `(() => b + 1)()`.
 */
export function dropArguments(code) {
  const { tree, nodes } = parse(code);
  const targets = nodes.flatMap((node) => targetOf(node) ?? []);
  const isAssigned = (use) =>
    targets.some((target) => target === use || (target.TYPE.startsWith('Destructured') && isWithin(use, target)));
  const isConstant = (variable) =>
    variable?.orig.every(({ TYPE }) => /^Symbol(Let|Const|Funarg)$/.test(TYPE)) &&
    !variable.undeclared &&
    !variable.references.some(isAssigned);

  const replacements = new Map();
  for (const { TYPE, expression: callee, args } of nodes) {
    if (TYPE !== 'Call' || callee.TYPE !== 'Arrow' || args.some((argument) => argument.TYPE === 'Spread')) continue;
    for (let index = callee.argnames.length - 1; index >= 0; index--) {
      const [parameter, argument] = [callee.argnames[index].thedef, args[index]?.thedef];
      if (!isConstant(parameter) || !isConstant(argument)) continue;
      replacements.set(parameter, replacements.get(argument) ?? argument);
      callee.argnames.splice(index, 1);
      args.splice(index, 1);
    }
  }

  // Every variable gets a name of its own, so that none hides another.
  for (const node of nodes.filter(({ thedef }) => thedef && !thedef.undeclared)) {
    node.name = `v${(replacements.get(node.thedef) ?? node.thedef).id}`;
    node.thedef = null;
  }
  return tree.print_to_string();
}

function targetOf({ TYPE, operator, left, expression, init }) {
  if (TYPE === 'Assign') return left;
  if (operator === '++' || operator === '--') return expression;
  return /^For(In|Of|AwaitOf)$/.test(TYPE) ? init : undefined;
}
