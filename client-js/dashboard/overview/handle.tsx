interface HandleProps {
  label: string;
  value: number;
  /** It cannot pass its neighbours. */
  min: number;
  max: number;
  /** The width at the right end of the chart. */
  end: number;
  isMoved: boolean;
  onMove(width: number): void;
}

const steps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** An edge on the histogram, moved by pointer or keyboard. */
export function Handle({ label, value, min, max, end, isMoved, onMove }: HandleProps) {
  const moveTo = (width: number) => onMove(Math.max(min, Math.min(max, Math.round(width))));

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ...steps, Home: min - value, End: max - value }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    moveTo(value + step * (event.shiftKey ? 10 : 1));
  };

  const onPointerDown = (start: PointerEvent) => {
    const handle = start.currentTarget as HTMLElement;
    const widthPerPixel = end / (handle.parentElement as HTMLElement).clientWidth;
    handle.setPointerCapture(start.pointerId);
    handle.onpointermove = ({ clientX }) => moveTo(value + (clientX - start.clientX) * widthPerPixel);
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
    };
  };

  return (
    <div
      class={isMoved ? 'handle moved' : 'handle'}
      style={{ left: `${(100 * value) / end}%` }}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-valuetext={`${value} pixels`}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
    >
      <span>{value}</span>
    </div>
  );
}
