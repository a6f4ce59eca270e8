// A minifier makes the text short. This looks for the names and the order that make it gzip small, which saves about 6%.
import { gzipSync } from 'node:zlib';
import { findRenamings } from './names.js';
import { findReorderings } from './order.js';
import { parse } from './syntax.js';
import { trackVariety } from './variety.js';

const ROUGH_TRIES = 300_000;
/** How much variety the first rough tries may well add, which gets the search out of dead ends. It falls to 0. */
const TEMPERATURE = 3;
const EXACT_TRIES = 150_000;
const SHARE_OF_REORDERINGS = 0.08;
/** A renaming that adds more variety than this is not worth a run of gzip. */
const MAX_ADDED_VARIETY = 8;

/**
 * Makes random changes that keep the meaning: first by a rough measure, and then by gzip itself until the code is small
 * enough. The same code always gives the same result.
 */
export function searchForGzip(code, smallEnough) {
  const random = createRandom();
  const { nodes } = parse(code);
  const source = Buffer.from(code, 'latin1');
  const { variety, write } = trackVariety(source);
  const rename = findRenamings(nodes, write, random);
  const [reorder, print] = findReorderings(nodes, source, random);

  const renameWithin = (addedVariety) => {
    const most = variety() + addedVariety;
    const undo = rename();
    if (variety() <= most) return undo;
    undo();
  };

  for (let left = ROUGH_TRIES; left > 0; left--) renameWithin(-Math.log(random()) * TEMPERATURE * (left / ROUGH_TRIES));

  let smallest = gzipSync(print()).length;
  for (let left = EXACT_TRIES; left > 0 && smallest > smallEnough; ) {
    const undo = random() < SHARE_OF_REORDERINGS ? reorder() : renameWithin(MAX_ADDED_VARIETY);
    if (!undo) continue;
    left--;
    const size = gzipSync(print()).length;
    if (size > smallest) undo();
    else smallest = size;
  }
  return print().toString('latin1');
}

/** Numbers between 0 and 1, the same on every run. */
function createRandom() {
  let seed = 1;
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}
