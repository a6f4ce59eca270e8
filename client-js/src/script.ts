// What the script tag runs. Unless the tag says where the hub is, it is wherever this file came from.
import { start } from './page/api.js';
import { find } from './page/elements.js';

// A module has no currentScript.
const tag = (document.currentScript ?? find('script[data-hub],[src*="viewport-hub.js"]')) as HTMLScriptElement | null;

if (tag) start(tag.dataset.hub || `${tag.src.split('?')[0]}/..`, tag.dataset);
