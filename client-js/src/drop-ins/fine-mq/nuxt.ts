// A Nuxt module is a plain function. Written as one, it needs no @nuxt/kit, whose version must match Nuxt's.
import type { FineMqOptions } from './index.js';

const TEMPLATE = 'fine-mq.plugin.mjs';

/** What the module needs of Nuxt. */
interface Nuxt {
  options: {
    fineMq?: FineMqOptions;
    buildDir: string;
    build: { templates: unknown[] };
    plugins: unknown[];
  };
}

const writePlugin = (options: FineMqOptions) => `import { defineNuxtPlugin } from '#app';
import { FineMqPlugin } from 'viewport-hub/fine-mq';

export default defineNuxtPlugin(({ vueApp }) => {
  vueApp.use(FineMqPlugin, ${JSON.stringify(options)});
});
`;

/** Installs `FineMqPlugin` with the options under `fineMq` in the Nuxt configuration. */
export default function fineMqModule(inlineOptions: FineMqOptions | undefined, { options }: Nuxt): void {
  const contents = writePlugin({ ...options.fineMq, ...inlineOptions });
  options.build.templates.push({ filename: TEMPLATE, getContents: () => contents, write: true });
  options.plugins.unshift(`${options.buildDir}/${TEMPLATE}`);
}

fineMqModule.getMeta = async () => ({ name: 'viewport-hub/fine-mq/nuxt', configKey: 'fineMq' });
