import { warn } from './warn.js';

/** Browsers cache the script and these apart, so what one exports can never change. */
interface Modules {
  address: typeof import('../on-demand/address.js');
  attention: typeof import('../on-demand/attention.js');
  overflow: typeof import('../on-demand/overflow.js');
  panes: typeof import('../on-demand/panes.js');
  scrollbar: typeof import('../on-demand/scrollbar.js');
}

/** Gives one of the hub's modules that few pages need. While it loads it has `then` instead of its exports. */
export type Use = <Name extends keyof Modules>(name: Name) => Partial<Modules[Name] & Promise<void>>;

export const load = (hub: string, file: string) =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ `${hub}viewport-hub/${file}`);

export function createUse(hub: string, onLoad: () => void): Use {
  const modules: Record<string, object> = {};
  return (name) =>
    (modules[name] ??= load(hub, `${name}.js`)
      .catch(warn)
      .then((module) => {
        modules[name] = { ...module };
        onLoad();
      }));
}
