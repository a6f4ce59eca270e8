import { useAction } from '../hooks.js';
import { Outcome } from './panel.js';

/** Text to take elsewhere. A browser has a clipboard only for secure pages. */
export function Snippet({ text, button = 'Copy' }: { text: string; button?: string }) {
  const copying = useAction();
  const copy = async () => {
    await navigator.clipboard.writeText(text);
    return 'Copied.';
  };

  return (
    <>
      <div class="snippet">
        <pre>{text}</pre>
        {isSecureContext && (
          <button type="button" onClick={() => copying.run(copy)}>
            {button}
          </button>
        )}
      </div>
      <Outcome of={copying} />
    </>
  );
}
