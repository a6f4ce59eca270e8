const RENEW_AFTER_MS = 5 * 60 * 1000;

function start(hub) {
  hub.on('note', ({ text }) => {
    document.querySelector('#note').textContent = text;
  });

  // A token lasts 15 minutes. After a sign-out the answer is null, which ends the identity.
  setInterval(async () => {
    const response = await fetch('/token');
    if (response.ok) hub.identify(await response.json());
  }, RENEW_AFTER_MS);
}

// The hub's script is async, so it may run before or after this one.
if (window.viewportHub) start(window.viewportHub);
else addEventListener('viewporthub', (event) => start(event.detail), { once: true });
