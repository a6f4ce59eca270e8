import type { ComponentChildren } from 'preact';
import { percent } from '../format.js';

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  kind?: 'number' | 'name' | 'meter';
}

interface TableProps<Row> {
  label: string;
  columns: Column<NoInfer<Row>>[];
  /** Undefined while they load. */
  rows?: Row[];
  empty?: string;
}

export function Table<Row>({ label, columns, rows, empty = 'Nothing in this period.' }: TableProps<Row>) {
  if (!rows?.length) return <p class="empty">{rows ? empty : 'Loading…'}</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a narrow screen, so a keyboard must reach it.
    <section class="table" aria-label={`Table of ${label}`} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} scope="col" class={kind}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: rows have no state of their own.
            <tr key={index}>
              {columns.map(({ title, cell, kind }) => (
                <td key={title} class={kind}>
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

export const Share = ({ of, color }: { of: number; color?: string }) => (
  <span class="share">
    <span class="track">
      <span style={{ width: `${of * 100}%`, background: color }} />
    </span>
    <span>{percent(of)}</span>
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
