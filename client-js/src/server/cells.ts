// A rule's cuts divide all windows into a few cells, and the hub gives one answer throughout a cell. See Inputs.cs.
import type { Cut, Rule } from './rules.js';
import type { RequestSnapshot } from './types.js';

type Measured = Pick<RequestSnapshot, 'width' | 'height' | 'fontSize' | 'media'>;

/** Names the cell: the side of each cut, and the value of all else that the rule reads. */
export function cellOf({ cuts, reads }: Rule, window: Measured): string {
  const sides = cuts.map((cut) => Math.sign(compared(cut, window) - (cut.at + cut.ems * window.fontSize)));
  const values = reads.map((key) =>
    key === 'width' || key === 'height' || key === 'fontSize' ? window[key] : window.media[key],
  );
  return [...sides, ...values].join();
}

function compared({ of, across, down }: Cut, { width, height, media }: Measured): number {
  switch (of) {
    case 'width':
      return width;
    case 'height':
      return height;
    case 'resolution':
      return Math.fround(Number(media.resolution ?? 1));
    case 'orientation':
      return width - height;
    case 'ratio':
      return Math.floor(width) * down - Math.floor(height) * across;
  }
}

/** The answer of the known cell that differs from this one in the fewest ways. */
export function nearestAnswer(cell: string, known: Map<string, boolean>): boolean {
  const parts = cell.split(',');
  let [least, answer] = [Number.POSITIVE_INFINITY, false];
  for (const [other, isMet] of known) {
    const differences = other.split(',').filter((part, index) => part !== parts[index]).length;
    if (differences < least) [least, answer] = [differences, isMet];
  }
  return answer;
}
