// Radzen and Fluent UI have an Orientation too. blazor-template.js has MudBlazor.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { shell } from './outside.js';
import { edit, installCommands, newProject, overlay } from './stock.js';

const LIBRARIES = { 'Radzen.Blazor': '13.1.1', 'Microsoft.FluentUI.AspNetCore.Components': '5.1.0' };

/** `folder` must be called Widgets. */
export async function testUiLibraries(folder, env) {
  await newProject('console', folder);
  edit(join(folder, 'Widgets.csproj'), (stock) => stock.replace('Microsoft.NET.Sdk', '$&.Razor'));
  for (const [name, version] of Object.entries(LIBRARIES))
    await shell(`dotnet add package ${name} --version ${version} --no-restore`, folder, env);
  await shell(installCommands('ViewportHub.Components'), folder, env);
  overlay('ui-libraries', folder);

  await assert.rejects(
    shell('dotnet build --no-restore -p:ViewportHubAliasOrientation=false', folder, env),
    /CS0104: 'Orientation' is an ambiguous reference/,
  );
  assert.equal(await shell('dotnet run --no-restore', folder, env), "a;b %3B $(Name) @(Item) %(Field) 'c' C:\\d\\* é");
}
