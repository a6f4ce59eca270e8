// Makes apps from the SDK's templates, as the manual says to.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../browser/support/app.js';
import { untilEqual } from '../browser/support/until.js';
import { examplesIn, shell } from './outside.js';

const [, installing] = examplesIn('docs/reference/packages.md', 'sh');
export const [program] = examplesIn('README.md', 'csharp');

/** The manual's commands for a library, with another package's name if one is given. */
export const installCommands = (name = 'ViewportHub.AspNetCore') => installing.replace('ViewportHub.AspNetCore', name);

/** With no restore, since that would fill the cache with what the manual's commands must be able to get. */
export const newProject = (template, cwd) => shell(`dotnet new ${template} --no-restore --no-update-check`, cwd);

export function edit(file, change) {
  const before = readFileSync(file, 'utf8');
  const after = change(before);
  assert.notEqual(after, before, `${file} is not as the template used to make it`);
  writeFileSync(file, after);
}

export const append = (file, text) => edit(file, (before) => `${before}\n${text}`);

/** Lays a folder of `templates` over a new app. */
export const overlay = (name, app) =>
  cpSync(join(repository, 'tests/release/templates', name), app, { recursive: true });

/** Does that, and adds the README's handler to its web project. */
export function furnish(name, app, webProject, services, endpoints = '') {
  overlay(name, app);
  edit(join(webProject, 'Program.cs'), (stock) =>
    `using ViewportHub;\n${stock.trimStart()}\n${program.slice(program.indexOf('class Columns'))}`
      .replace('var app =', `${services}\n$&`)
      .replace('app.Run();', `app.MapViewportHub();\n${endpoints}\n$&`),
  );
}

/** The README's handler answers this page's crossings. The page starts at 768 px or more. */
export async function hearsColumns(page) {
  await page.evaluate(() => void viewportHub.on('columns', (count) => (window.columns = count)));
  await untilEqual(() => page.evaluate(() => window.columns), 3);
  await page.setViewport({ width: 500, height: 700 });
  await untilEqual(() => page.evaluate(() => window.columns), 1);
}
