export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

export function printTarget(what, ratio, most) {
  console.log(`${what}: ${ratio.toFixed(2)} (target: at most ${most.toFixed(2)}, ${ratio <= most ? 'met' : 'MISSED'})`);
}
