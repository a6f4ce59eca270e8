import { useEffect, useState } from 'preact/hooks';
import { sessionEnded } from '../api.js';
import { useRoute } from '../navigation/route.js';
import { Shell } from './shell.js';

/** What a read-only link opens. Another link, pasted into the same tab, starts afresh. */
export function SharedShell() {
  const { site, link } = useRoute();
  return <UntilRefused key={`${site} ${link}`} />;
}

function UntilRefused() {
  const [isRefused, setRefused] = useState(false);
  useEffect(() => {
    const refuse = () => setRefused(true);
    addEventListener(sessionEnded, refuse);
    return () => removeEventListener(sessionEnded, refuse);
  }, []);

  if (!isRefused) return <Shell />;
  return (
    <main class="sign-in">
      <div class="panel">
        <img src="icon.svg" alt="" width="44" height="44" />
        <h1>This link does not work</h1>
        <p class="muted">It has been revoked, or a part of it is missing. Ask whoever sent it for a new one.</p>
      </div>
    </main>
  );
}
