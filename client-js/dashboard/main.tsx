import { render } from 'preact';
import { useEffect } from 'preact/hooks';
import { openSession, sessionEnded } from './api.js';
import { useLoad } from './hooks.js';
import { Problem } from './parts/panel.js';
import { Shell } from './shell/shell.js';
import { SignIn } from './shell/sign-in.js';

function App() {
  const { data: session, error, reload } = useLoad(openSession, []);

  useEffect(() => {
    addEventListener(sessionEnded, reload);
    return () => removeEventListener(sessionEnded, reload);
  }, [reload]);

  if (!session) return <Problem error={error} />;
  return session.signedIn ? <Shell canSignOut={session.usesKey} onSignOut={reload} /> : <SignIn onSignIn={reload} />;
}

render(<App />, document.body);
