import { tall } from './page.js';

export const source = `export { default as WindowEvents } from 'viewport-hub/window-events';`;

const families = {
  scroll: ['start', 'down', 'up', 'top', 'bottom', 'stop'],
  resize: ['start', 'orientationChange', 'scrollHeightChange', 'stop'],
  visibilityChange: ['show', 'hide'],
  load: ['interactive', 'complete'],
};

export const eventNames = Object.entries(families).flatMap(([name, parts]) => [
  name,
  ...parts.map((part) => `${name}.${part}`),
]);

/** A page of 3000 px on a fake clock, whose global `events` logs the events named in `logged` as `[name, payload]`. */
export async function startWindowEvents(t, open, { options, logged = eventNames, body = tall } = {}) {
  const page = await open(t, source, { body, fakeClock: true });
  await page.evaluate(
    (options, logged) => {
      window.events = new WindowEvents(options);
      for (const name of logged) events.on(name, (payload) => log.push([name, payload]));
    },
    options,
    logged,
  );
  page.takeNames = async () => (await page.takeLog()).map(([name]) => name);
  page.scroll = async (top, wait = 0) => {
    await page.evaluate((top) => scrollTo(0, top), top);
    await page.settle();
    if (wait) await page.tick(wait);
  };
  return page;
}
