import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { count, percent } from '../format.js';

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  /** What it sorts by. Without it, the column does not sort. */
  value?(row: Row): number | string;
  kind?: 'number' | 'name' | 'meter' | 'text';
}

interface TableProps<Row> {
  label: string;
  columns: Column<NoInfer<Row>>[];
  /** Undefined while they load. */
  rows?: Row[];
  empty?: string;
}

type Direction = 'ascending' | 'descending';

/** With more columns than this, a row takes several lines on a narrow screen. */
const NARROW_COLUMNS = 3;

const alphabet = new Intl.Collator('en', { numeric: true });

const compare = (a: number | string, b: number | string) =>
  typeof a === 'number' && typeof b === 'number' ? a - b : alphabet.compare(`${a}`, `${b}`);

export function Table<Row>({ label, columns, rows, empty = 'Nothing in this period.' }: TableProps<Row>) {
  const [order, setOrder] = useState<{ column: number; direction: Direction }>();
  if (!rows?.length) return <p class="empty">{rows ? empty : 'Loading…'}</p>;

  const value = order && columns[order.column]?.value;
  const sign = order?.direction === 'descending' ? -1 : 1;
  const sorted = value ? rows.toSorted((a, b) => sign * compare(value(a), value(b))) : rows;
  // Figures start with the largest, and words with A.
  const sortBy = (column: number, isFigure: boolean) => {
    const isFalling = order?.column === column ? order.direction === 'ascending' : isFigure;
    setOrder({ column, direction: isFalling ? 'descending' : 'ascending' });
  };

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long one scrolls, so a keyboard must reach it.
    <section class="table" aria-label={`Table of ${label}`} tabIndex={0}>
      <table class={columns.length > NARROW_COLUMNS ? 'wraps' : undefined}>
        <thead>
          <tr>
            {columns.map(({ title, kind, value }, index) => (
              <th
                key={title}
                scope="col"
                class={kind}
                aria-sort={order?.column === index ? order.direction : undefined}
              >
                {value ? (
                  <button type="button" onClick={() => sortBy(index, kind === 'number' || kind === 'meter')}>
                    {title}
                  </button>
                ) : (
                  title
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted.map((row, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: rows have no state of their own.
            <tr key={index}>
              {columns.map(({ title, cell, kind }) => (
                <td key={title} class={kind} data-title={title}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export const countColumn = <Row,>(title: string, value: (row: Row) => number): Column<Row> => ({
  title,
  kind: 'number',
  value,
  cell: (row) => count(value(row)),
});

/** `counts` says what it is a share of. */
export const Share = ({ of, counts }: { of: number; counts?: string }) => (
  <span class="share">
    <span class="track">
      <span style={{ width: `${of * 100}%` }} />
    </span>
    <span>{percent(of)}</span>
    {counts && <small>{counts}</small>}
  </span>
);

export const Tag = ({ tone = '', children }: { tone?: '' | 'good' | 'warn'; children: ComponentChildren }) => (
  <span class={`tag ${tone}`}>{children}</span>
);

export const Notes = ({ warnings, children }: { warnings?: string[]; children: ComponentChildren }) => (
  <div class="notes">
    {children}
    {warnings?.map((warning) => (
      <small key={warning}>{warning}</small>
    ))}
  </div>
);
