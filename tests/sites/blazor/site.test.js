import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { menu, pages, SLOW_DATA_MS, styles, textOf } from '../support/content.js';
import { run, serveProgram, temporaryFolder } from '../support/serve.js';
import { testSite } from '../support/story.js';

const link = ({ label, to }) => `<a href="${to}">${label}</a>`;

// As the template's own weather page does it.
const streamed = (text) => `
  @attribute [StreamRendering]
  @if (isLoaded) { ${text} } else { <p>Loading…</p> }
  @code {
    bool isLoaded;
    protected override async Task OnInitializedAsync() { await Task.Delay(${SLOW_DATA_MS}); isLoaded = true; }
  }`;

// WebKit gives up Bootstrap's smooth scroll to the top when the content shrinks, and strands the visitor at the end.
const noGlideInWebKit = '@@supports (-webkit-nbsp-mode: normal) { :root { scroll-behavior: auto } }';

const razorOf = (name, next) => `@page "/${name}"
  <nav id="menu">${menu.map(link).join('')}</nav>
  <div id="page">
    <h1>${name}</h1>
    ${name === 'slow' ? streamed(textOf(name)) : textOf(name)}
    ${next ? link({ label: 'Read on', to: `/${next}` }) : ''}
  </div>
  <footer></footer>`;

testSite('The Blazor Web App template', {
  async serve(t, { head }) {
    const cwd = await temporaryFolder(t);
    const options = { cwd, env: { DOTNET_CLI_TELEMETRY_OPTOUT: '1', ASPNETCORE_ENVIRONMENT: 'Development' } };
    await run('dotnet', ['new', 'blazor', '-n', 'Site', '-o', '.', '--no-restore', '--no-update-check'], options);

    const app = join(cwd, 'Components/App.razor');
    const additions = `<style>${styles}${noGlideInWebKit}</style>${head}`;
    await writeFile(app, (await readFile(app, 'utf8')).replace('</head>', `${additions}</head>`));
    for (const [name, { next }] of Object.entries(pages))
      await writeFile(join(cwd, `Components/Pages/Page_${name}.razor`), razorOf(name, next));

    // The solution's build has put the template's one package in the cache, so no feed is asked.
    await run('dotnet', ['build', '--source', cwd, '-o', 'bin', '--disable-build-servers'], options);
    return serveProgram(t, 'dotnet', ['bin/Site.dll', '--urls', 'http://127.0.0.1:0'], options);
  },
});
