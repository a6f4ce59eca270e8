// What the script tag runs. The hub is wherever this file came from.
import { start } from './page/api.js';
import { find } from './page/elements.js';

// A module has no currentScript.
const tag = (document.currentScript ?? find('[src*="viewport-hub.js"]')) as HTMLScriptElement | null;

if (tag) start(`${new URL('.', tag.src)}`, tag.dataset);
