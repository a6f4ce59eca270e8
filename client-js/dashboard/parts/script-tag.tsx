import { scriptAddress } from '../api.js';
import { Snippet } from './snippet.js';

export const ScriptTag = ({ site }: { site: string }) => (
  <Snippet
    text={`<script src="${scriptAddress()}"${site === 'default' ? '' : ` data-site="${site}"`} async></script>`}
  />
);
