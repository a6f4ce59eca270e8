import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { repository } from '../browser/support/app.js';
import { shell } from './outside.js';

const read = (file) => readFileSync(join(repository, file), 'utf8');

test('every message that the troubleshooting page quotes is in the product', async () => {
  const files = await shell('git ls-files src client-js/src client-js/dashboard', repository);
  const lines = files
    .split('\n')
    .flatMap((file) => read(file).split('\n'))
    .filter((line) => !/^\s*(\/[/*]|\*)/.test(line));
  const quotes = [
    ...read('docs/troubleshooting.md')
      .replace(/\s+/g, ' ')
      .matchAll(/“(.+?)”/g),
  ].map(([, quote]) => quote);
  // An ellipsis stands for what the message fills in.
  const isSaid = (quote) => lines.some((line) => quote.split('…').every((piece) => line.includes(piece)));

  assert.notEqual(quotes.length, 0);
  assert.deepEqual(
    quotes.filter((quote) => !isSaid(quote)),
    [],
  );
});
