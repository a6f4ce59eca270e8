import { send } from '../api.js';
import { useAction } from '../hooks.js';
import { Field, type Fields, Form } from '../parts/form.js';
import { Problem } from '../parts/panel.js';

export function SignIn({ onSignIn }: { onSignIn(): void }) {
  const signing = useAction();
  const signIn = (fields: Fields) =>
    signing.run(async () => {
      await send('POST', 'session', { key: fields('key') });
      onSignIn();
      return undefined;
    });

  return (
    <main class="sign-in">
      <Form class="panel" onSubmit={signIn}>
        <img src="icon.svg" alt="" width="44" height="44" />
        <h1>Sign in to ViewportHub</h1>
        <p class="muted">
          The server printed its key at the first start, unless it is in the setting <code>ViewportHub:AdminKey</code>.
        </p>
        <Field label="Admin key" name="key" type="password" required />
        <Problem error={signing.error} />
        <button type="submit" class="primary">
          Sign in
        </button>
      </Form>
    </main>
  );
}
