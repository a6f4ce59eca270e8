import { scriptAddress } from '../api.js';
import { useAction } from '../hooks.js';
import { Outcome } from './panel.js';

export function ScriptTag({ site }: { site: string }) {
  const copying = useAction();
  const script = scriptAddress();
  const tag = `<script src="${script}"${site === 'default' ? '' : ` data-site="${site}"`} async></script>`;
  const copy = async () => {
    await navigator.clipboard.writeText(tag);
    return 'Copied.';
  };

  return (
    <>
      <div class="snippet">
        <pre>{tag}</pre>
        {isSecureContext && (
          <button type="button" onClick={() => copying.run(copy)}>
            Copy
          </button>
        )}
      </div>
      <Outcome of={copying} />
    </>
  );
}
