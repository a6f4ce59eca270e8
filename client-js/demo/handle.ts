const MIN_WIDTH = 240;
const STEPS: Record<string, number> = { ArrowLeft: -20, ArrowRight: 20, Home: -Infinity, End: Infinity };

/** Lets `handle` resize `frame`, by pointer and by keyboard. At full width the frame follows the window again. */
export function makeResizable(frame: HTMLElement, handle: HTMLElement, ruler: HTMLElement): void {
  const resize = (width: number) => {
    frame.style.width = width < ruler.clientWidth ? `${Math.round(Math.max(width, MIN_WIDTH))}px` : '';
  };

  handle.addEventListener('pointerdown', (down) => {
    const grip = down.clientX - frame.offsetWidth;
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = (move) => resize(move.clientX - grip);
  });
  handle.addEventListener('lostpointercapture', () => {
    handle.onpointermove = null;
  });
  handle.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    resize(frame.offsetWidth + step);
  });

  new ResizeObserver(() => {
    handle.ariaValueNow = `${frame.offsetWidth}`;
    handle.ariaValueMax = `${ruler.clientWidth}`;
  }).observe(frame);
}
