import { setMaxListeners } from 'node:events';
import WebSocket from 'ws';

// Node takes more than ten listeners to one signal for a leak; a browser does not.
setMaxListeners(100);

class Observer {
  observe() {}
  disconnect() {}
}

/**
 * Gives a function that opens pages which run the hub's real script over real WebSockets, in a make-believe window that
 * can only scroll. Thousands fit in one process.
 */
export async function loadLightPages(app) {
  const script = await (await fetch(`${app.url}/viewport-hub.js`)).text();
  let run;

  return () => {
    const root = { dataset: {}, scrollTop: 0, scrollHeight: 5000, clientHeight: 700 };
    const window = Object.assign(new EventTarget(), { crypto });
    let dueAt;
    const page = {
      window,
      /** When the script meant to make each attempt, which a busy machine does not change, and whether it got through. */
      attempts: [],
      scroll(top) {
        root.scrollTop = top;
        window.dispatchEvent(new Event('scroll'));
      },
    };

    const globals = {
      window,
      top: window,
      navigator: {},
      document: {
        currentScript: { dataset: { hub: app.url } },
        documentElement: root,
        readyState: 'complete',
        images: [],
        hasFocus: () => true,
        createElement: () => new EventTarget(),
        elementsFromPoint: () => [],
      },
      location: { pathname: '/' },
      innerWidth: 1000,
      innerHeight: 700,
      matchMedia: (query) => ({ matches: /^\((width:1000|height:700)px/.test(query), addEventListener() {} }),
      ResizeObserver: Observer,
      MutationObserver: Observer,
      setTimeout(action, milliseconds) {
        const due = Date.now() + milliseconds;
        return setTimeout(() => {
          dueAt = due;
          action();
        }, milliseconds);
      },
      WebSocket: class extends WebSocket {
        constructor(url) {
          super(url);
          const attempt = { dueAt, opened: false };
          page.attempts.push(attempt);
          this.on('error', () => {}).on('open', () => (attempt.opened = true));
        }
        // A browser delivers nothing after this; ws would.
        close() {
          this.onmessage = null;
          super.close();
        }
      },
    };

    run ??= new Function(...Object.keys(globals), script);
    run(...Object.values(globals));
    return page;
  };
}
