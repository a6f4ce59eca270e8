import uglify from 'uglify-js';

/** Gives the code's syntax tree and all of its nodes, outer ones first. A name's `thedef` is its variable. */
export function parse(code) {
  const nodes = [];
  const tree = uglify.parse(code);
  tree.figure_out_scope();
  tree.walk(new uglify.TreeWalker((node) => void nodes.push(node)));
  return { tree, nodes };
}

/** Whether `inner` is `outer` or a part of it. */
export const isWithin = (inner, outer) => inner.start.pos >= outer.start.pos && inner.end.endpos <= outer.end.endpos;
