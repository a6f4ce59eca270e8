// Just enough of a browser for the script, with a clock and sockets that the test works by hand.
globalThis.window = globalThis;
globalThis.top = globalThis;

const model = { time: 0, timers: [], sockets: [], heard: [], width: 1000, isDark: false };
globalThis.model = model;

class Target {
  listeners = [];
  addEventListener(type, listener) {
    if (!this.listeners.some((one) => one.type === type && one.listener === listener))
      this.listeners.push({ type, listener });
  }
  dispatchEvent(event) {
    for (const { type, listener } of [...this.listeners]) if (type === event.type) listener(event);
    return true;
  }
}

class Observer {
  observe() {}
  disconnect() {}
}

const events = new Target();
const root = { dataset: {}, scrollTop: 0, scrollHeight: 6000, clientHeight: 700 };
let content = { isConnected: true };

Object.assign(globalThis, {
  addEventListener: events.addEventListener.bind(events),
  dispatchEvent: events.dispatchEvent.bind(events),
  document: {
    currentScript: { dataset: { hub: 'http://hub/' } },
    documentElement: root,
    readyState: 'complete',
    images: [],
    hasFocus: () => true,
    createElement: () => new Target(),
    elementsFromPoint: () => [content],
  },
  location: { pathname: '/' },
  navigator: {},
  console: { warn() {} },
  crypto: { getRandomValues: () => [1111111111, 2222222222] },
  innerWidth: model.width,
  innerHeight: 700,
  ResizeObserver: Observer,
  MutationObserver: Observer,
  AbortController: class {
    signal = {};
  },
  CustomEvent: class {
    constructor(type, fields) {
      Object.assign(this, fields, { type, timeStamp: model.time });
    }
  },
  matchMedia: (query) => ({
    addEventListener() {},
    get matches() {
      const holding = [`(width:${model.width}px)`, '(height:700px)', model.isDark && '(prefers-color-scheme: dark)'];
      return holding.includes(query);
    },
  }),
  queueMicrotask: (action) => Promise.resolve().then(action),
  setTimeout(action, delay) {
    const timer = { action, dueAt: model.time + Math.max(0, delay) };
    model.timers.push(timer);
    return timer;
  },
  clearTimeout(timer) {
    model.timers = model.timers.filter((other) => other !== timer);
  },
  WebSocket: class {
    sent = [];
    constructor(url) {
      this.url = url;
      model.sockets.push(this);
    }
    send(text) {
      this.sent.push(...text.split('\x1e').filter((message) => message.includes('"target"')));
    }
    close() {
      this.isClosed = true;
    }
  },
});

const fire = (type) => dispatchEvent(new CustomEvent(type));

addEventListener('cross', ({ detail }) => model.heard.push(detail));

Object.assign(model, {
  /** Runs the first timer that is due by then, and says whether there was one. */
  runTimer(until) {
    const [timer] = model.timers.filter(({ dueAt }) => dueAt <= until).sort((a, b) => a.dueAt - b.dueAt);
    model.time = timer?.dueAt ?? until;
    clearTimeout(timer);
    timer?.action();
    return !!timer;
  },
  resize(width) {
    globalThis.innerWidth = model.width = width;
    fire('resize');
  },
  scroll(top) {
    root.scrollTop = top;
    fire('scroll');
  },
  navigate(path) {
    location.pathname = path;
    content.isConnected = false;
    content = { isConnected: true };
    model.scroll(0);
  },
  toggleDark() {
    model.isDark = !model.isDark;
    fire('focus');
  },
});
