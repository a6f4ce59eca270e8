import { render } from 'preact';
import { useEffect } from 'preact/hooks';
import { openSession, sessionEnded } from './api.js';
import { useLoad } from './hooks.js';
import { Problem } from './parts/panel.js';
import { SharedShell } from './shell/shared.js';
import { Shell } from './shell/shell.js';
import { SignIn } from './shell/sign-in.js';

function App() {
  const { data: session, error, reload } = useLoad(openSession, []);

  useEffect(() => {
    addEventListener(sessionEnded, reload);
    return () => removeEventListener(sessionEnded, reload);
  }, [reload]);

  if (!session) return <Problem error={error} />;
  if (session.shared) return <SharedShell />;
  return session.signedIn ? <Shell onSignOut={session.usesKey ? reload : undefined} /> : <SignIn onSignIn={reload} />;
}

render(<App />, document.body);
