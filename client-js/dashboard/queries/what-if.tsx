import { count, counted, percent, ratio } from '../format.js';
import { useEarlier, useReport } from '../hooks.js';
import { go, useRoute } from '../navigation/route.js';
import { ShareChange } from '../parts/change.js';
import { Form, queryOf, SyncedField } from '../parts/form.js';
import { Panel, Problem } from '../parts/panel.js';
import type { Filter } from '../types.js';

const examples = [
  '(min-width: 48em)',
  '(hover: none) and (orientation: landscape)',
  '(prefers-color-scheme: dark)',
] as const;

interface Answer {
  views: number;
  matching: number;
  warnings?: string[];
}

export function WhatIf({ filter, previous }: { filter: Filter; previous?: Filter }) {
  const query = useRoute().query || examples[0];
  const { data, error } = useReport<Answer>('what-if', filter, { query });
  const earlier = useEarlier<Answer>('what-if', previous, { query });

  return (
    <Panel title="What if" about="How many views matched a media query as they opened. It need not be a boundary.">
      <Form class="fields" onSubmit={(fields) => go({ query: queryOf(fields('query')) })}>
        <SyncedField label="Media query" name="query" type="text" value={query} wide />
        <button type="submit" class="primary">
          Count
        </button>
      </Form>
      <div class="examples">
        {examples.map((text) => (
          <button key={text} type="button" onClick={() => go({ query: text })}>
            {text}
          </button>
        ))}
      </div>
      <Problem error={error ?? earlier.error} />
      <p class="answer" role="status">
        {data && (
          <>
            <strong>{percent(ratio(data.matching, data.views))}</strong> {count(data.matching)} of{' '}
            {counted(data.views, 'view')}
            <ShareChange
              now={[data.matching, data.views]}
              before={earlier.data && [earlier.data.matching, earlier.data.views]}
            />
          </>
        )}
      </p>
      {data?.warnings?.map((warning) => (
        <p key={warning} class="notice">
          {warning}
        </p>
      ))}
    </Panel>
  );
}
