// These run in the browser.

/** Notes each frame that the script sends, each that a 66 ms throttle would send, and the long tasks. */
export function observe() {
  Object.assign(window, { frames66: [], framesSent: [], framesReceived: 0, bytesReceived: 0, longTasks: 0 });
  new PerformanceObserver((list) => {
    longTasks += list.getEntries().length;
  }).observe({ type: 'longtask' });

  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      window.hubPath = url.slice(url.indexOf('/hubs/'));
      this.addEventListener('message', ({ data }) => {
        framesReceived++;
        bytesReceived += new Blob([data]).size;
      });
    }
    send(text) {
      framesSent.push([performance.now(), text]);
      super.send(text);
    }
  };

  let [sentAt, timer] = [0, undefined];
  const send = () => {
    [sentAt, timer] = [performance.now(), undefined];
    frames66.push([sentAt, { scrollTop: scrollY }]);
  };
  addEventListener('load', send);
  addEventListener('scroll', () => {
    if (!timer) timer = setTimeout(send, sentAt + 66 - performance.now());
  });
}

/** A second of scrolling and two of rest, repeated. */
export async function read(seconds) {
  const begin = performance.now();
  for (let start = begin; start < begin + seconds * 1000; start += 3000) {
    while (performance.now() < start + 1000) {
      // With no input, the page would go idle.
      dispatchEvent(new WheelEvent('wheel'));
      scrollBy(0, 10);
      await new Promise(requestAnimationFrame);
    }
    await new Promise((resolve) => setTimeout(resolve, start + 3000 - performance.now()));
  }
}

/** Crosses to and fro. Gives the milliseconds from each scroll event to the hub's crossing. */
export async function timeCrossings(edge, times) {
  const delays = [];
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true }));
  for (let turn = 0; turn < times; turn++) {
    scrollTo(0, turn % 2 ? edge + 10 : edge - 10);
    const [scroll, cross] = await Promise.all([next('scroll'), next('cross')]);
    if (cross.detail.via !== 'hub') throw new Error('The hub did not answer in time.');
    delays.push(cross.timeStamp - scroll.timeStamp);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return delays;
}
