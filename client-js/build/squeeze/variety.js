const [SHORTEST, LONGEST] = [3, 6];
const SLOTS = 2 ** 18;

/**
 * Counts the different short runs of characters in a text while it is edited. The fewer there are, the better it gzips,
 * and after an edit this count is far quicker than gzip.
 */
export function trackVariety(text) {
  const counts = new Uint16Array(SLOTS);
  let variety = 0;

  /** Adds or takes away the runs that have a character from `first` to `last`. */
  const count = (first, last, change) => {
    for (let start = Math.max(0, first - LONGEST + 1); start <= last; start++) {
      for (let length = 1, hash = 0; length <= LONGEST; length++) {
        hash = Math.imul(hash ^ (hash >>> 15) ^ text[start + length - 1], 0x9e3779b1) + length;
        if (length < SHORTEST || start + length <= first) continue;
        const slot = (hash >>> 8) % SLOTS;
        const wasThere = counts[slot] > 0;
        counts[slot] += change;
        variety += (counts[slot] > 0) - wasThere;
      }
    }
  };
  count(0, text.length, 1);

  return {
    variety: () => variety,
    write(position, character) {
      count(position, position, -1);
      text[position] = character.charCodeAt(0);
      count(position, position, 1);
    },
  };
}
