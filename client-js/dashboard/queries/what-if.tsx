import { useState } from 'preact/hooks';
import { count, counted, percent, ratio } from '../format.js';
import { useReport } from '../hooks.js';
import { Field, Form } from '../parts/form.js';
import { Panel, Problem } from '../parts/panel.js';
import type { Filter } from '../types.js';

const examples = [
  '(min-width: 48em)',
  '(hover: none) and (orientation: landscape)',
  '(prefers-color-scheme: dark)',
] as const;

export function WhatIf({ filter }: { filter: Filter }) {
  const [query, setQuery] = useState<string>(examples[0]);
  const [example, setExample] = useState({ text: query, round: 0 });
  const { data, error } = useReport<{ views: number; matching: number; warnings?: string[] }>('what-if', filter, {
    query,
  });
  const tryExample = (text: string) => {
    setExample({ text, round: example.round + 1 });
    setQuery(text);
  };

  return (
    <Panel title="What if" about="How many views matched a media query as they opened. It need not be a boundary.">
      <Form class="fields" onSubmit={(fields) => setQuery(fields('query').replace(/^@media\b|\{$/gi, ''))}>
        <Field key={example.round} label="Media query" name="query" initial={example.text} required wide />
        <button type="submit" class="primary">
          Count
        </button>
      </Form>
      <div class="examples">
        {examples.map((text) => (
          <button key={text} type="button" onClick={() => tryExample(text)}>
            {text}
          </button>
        ))}
      </div>
      <Problem error={error} />
      <p class="answer" role="status">
        {data && (
          <>
            <strong>{percent(ratio(data.matching, data.views))}</strong> {count(data.matching)} of{' '}
            {counted(data.views, 'view')}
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
