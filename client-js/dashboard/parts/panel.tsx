import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { download, isShared } from '../api.js';
import { type Action, useAction } from '../hooks.js';

interface PanelProps {
  title: string;
  about?: string;
  /** The report that it shows. */
  report?: { csv: string; error?: Error };
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export function Panel({ title, about, report, tools, children }: PanelProps) {
  const id = useId();
  const saving = useAction();
  const save = (event: Event) => {
    if (!report || !isShared()) return;
    event.preventDefault();
    saving.run(() => download(report.csv).then(() => undefined));
  };
  return (
    <section class="panel" aria-labelledby={id}>
      <div class="panel-head">
        <div>
          <h2 id={id}>{title}</h2>
          {about && <p class="muted">{about}</p>}
        </div>
        {tools}
        {report && (
          <a class="csv" href={report.csv} aria-label={`${title} as CSV`} download onClick={save}>
            CSV
          </a>
        )}
      </div>
      <Problem error={report?.error ?? saving.error} />
      {children}
    </section>
  );
}

export const Problem = ({ error }: { error?: Error }) =>
  error ? (
    <p class="notice problem" role="alert">
      {error.message}
    </p>
  ) : null;

/** Says how an action went, also to a screen reader. */
export const Outcome = ({ of }: { of: Action }) => (
  <>
    <Problem error={of.error} />
    <p class="outcome" role="status">
      {of.done}
    </p>
  </>
);
