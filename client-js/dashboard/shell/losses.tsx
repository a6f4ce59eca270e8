import { count, counted } from '../format.js';
import type { Summary } from '../types.js';

export function Losses({ summary: { storeFull, dropped, droppedOverBudget, droppedStoreFull } }: { summary: Summary }) {
  const causes = [
    [droppedOverBudget, 'over a budget of views'],
    [droppedStoreFull, 'while the store was full'],
    [dropped - droppedOverBudget - droppedStoreFull, "for a reason that the server's log gives"],
  ] as const;
  const parts = causes.filter(([updates]) => updates > 0).map(([updates, cause]) => `${count(updates)} ${cause}`);
  return (
    <>
      {storeFull && (
        <p class="notice problem" role="alert">
          <strong>The store is full.</strong> No site records new views. Raise <code>Analytics:MaxMegabytes</code>,
          lower <code>Analytics:RetentionDays</code>, or delete a site.
        </p>
      )}
      {dropped > 0 && (
        <p class="notice">
          {counted(dropped, 'update')} of this site's views never reached the store in this period, so these figures are
          too low: {parts.join(', ')}.
        </p>
      )}
    </>
  );
}
