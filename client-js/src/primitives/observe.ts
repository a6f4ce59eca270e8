export type Stop = () => void;

export const stopAll =
  (...stops: Stop[]): Stop =>
  () => {
    for (const stop of stops) stop();
  };

export function listen(target: EventTarget | null | undefined, type: string, listener: () => void): Stop {
  target?.addEventListener(type, listener);
  return () => target?.removeEventListener(type, listener);
}

/** Also calls `onResize` once for the size that the element has to begin with. */
export function observeSize(element: Element, onResize: () => void): Stop {
  let frame = 0;
  // Waiting for the next frame keeps a listener that resizes its element out of a ResizeObserver loop.
  const observer = new ResizeObserver(() => {
    frame = requestAnimationFrame(onResize);
  });
  observer.observe(element, { box: 'border-box' });
  return () => {
    observer.disconnect();
    cancelAnimationFrame(frame);
  };
}
