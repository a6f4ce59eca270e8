import {
  BarController,
  BarElement,
  Chart,
  type ChartArea,
  type ChartConfiguration,
  LinearScale,
  Tooltip,
} from 'chart.js';
import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../format.js';

Chart.register(BarController, BarElement, LinearScale, Tooltip);

export interface Bar {
  x: number;
  y: number;
  /** Its tooltip's first line. */
  title: string;
  /** A CSS colour; the accent unless given. */
  color?: string;
}

interface BarChartProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  bars: Bar[];
  min: number;
  max: number;
  tick?(x: number): string;
  class?: string;
  /** Laid over exactly the area that the axes span. */
  children?: ComponentChildren;
}

type BarsChart = Chart<'bar', Bar[]>;

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

export function BarChart(props: BarChartProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<BarsChart>(null);
  const [area, setArea] = useState<ChartArea>();

  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const draw = () => {
      const configuration = configure(props, element);
      if (chart.current) Object.assign(chart.current, configuration).update();
      else {
        const plugins = [{ id: 'area', afterLayout: ({ chartArea }: Chart) => setArea({ ...chartArea }) }];
        chart.current = new Chart(element, { type: 'bar', plugins, ...configuration });
      }
    };
    draw();
    darkScheme.addEventListener('change', draw);
    return () => darkScheme.removeEventListener('change', draw);
  }, [props]);
  useEffect(() => () => chart.current?.destroy(), []);

  const box = area && {
    left: `${area.left}px`,
    top: `${area.top}px`,
    width: `${area.width}px`,
    height: `${area.height}px`,
  };
  return (
    <div class={`chart ${props.class ?? ''}`}>
      <canvas ref={canvas} role="img" aria-label={props.label} />
      {box && (
        <div class="chart-overlay" style={box}>
          {props.children}
        </div>
      )}
    </div>
  );
}

function configure(
  { bars, min, max, tick = String }: BarChartProps,
  canvas: HTMLCanvasElement,
): Pick<ChartConfiguration<'bar', Bar[]>, 'data' | 'options'> {
  const paint = painter(canvas);
  const text = { color: paint('var(--muted)'), font: { family: getComputedStyle(canvas).fontFamily, size: 11 } };
  const backgroundColor = bars.map((bar) => paint(bar.color ?? 'var(--accent)'));
  return {
    data: { datasets: [{ data: bars, backgroundColor, borderRadius: 2, categoryPercentage: 1, barPercentage: 0.86 }] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: {
          type: 'linear',
          min,
          max,
          offset: false,
          grid: { display: false },
          border: { color: paint('var(--line)') },
          ticks: {
            ...text,
            precision: 0,
            maxRotation: 0,
            autoSkipPadding: 20,
            includeBounds: false,
            callback: (x) => tick(+x),
          },
        },
        y: {
          grid: { color: paint('var(--sunken)') },
          border: { display: false },
          ticks: { ...text, precision: 0, maxTicksLimit: 5, format: { notation: 'compact' } },
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => (item?.raw as Bar | undefined)?.title,
            label: (item) => counted((item.raw as Bar).y, 'view'),
          },
        },
      },
    },
  };
}

/** A canvas knows neither var() nor light-dark(), so an element resolves them. */
function painter(element: HTMLElement): (color: string) => string {
  const resolved: Record<string, string> = {};
  return (color) => {
    if (!resolved[color]) {
      element.style.color = color;
      resolved[color] = getComputedStyle(element).color;
    }
    return resolved[color];
  };
}
