// What the script tag runs. The hub is wherever this file came from.
import { start } from './page/api.js';

const tag = document.currentScript as HTMLScriptElement | null;

if (tag) start(`${new URL('.', tag.src)}`, tag.dataset);
