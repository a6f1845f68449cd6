import uPlot from 'uplot';
import type { Metric } from '../api/metrics-api';
import { formatAmount } from './amount-pipe';

const CLOCK = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' });

/** How a metric and its alert line are drawn. Colours are read from the theme at every draw. */
export function chartOptions({ unit, group }: Metric, host: HTMLElement): uPlot.Options {
  const style = getComputedStyle(host);
  const colour = (name: string) => () => style.getPropertyValue(`--${name}`);
  const fade = ({ ctx, bbox }: uPlot): CanvasGradient => {
    const gradient = ctx.createLinearGradient(0, bbox.top, 0, bbox.top + bbox.height);
    gradient.addColorStop(0, `${colour(group)()}55`);
    gradient.addColorStop(1, `${colour(group)()}08`);
    return gradient;
  };
  const axis = {
    stroke: colour('muted'),
    font: `10px ${style.fontFamily}`,
    ticks: { show: false },
  };
  const line = { width: 1.5, points: { show: false } };

  return {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [8, 2, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    scales: {
      y: {
        range: (_, __, max) =>
          unit === 'percent' && max > 80 && max <= 100
            ? [0, 100]
            : uPlot.rangeNum(0, max || 1, 0.1, true),
      },
    },
    axes: [
      {
        ...axis,
        size: 18,
        space: 80,
        grid: { show: false },
        // A label at the very edge would be cut in half.
        values: (plot, times) =>
          times.map((time) =>
            plot.valToPos(time, 'x') < plot.over.clientWidth - 22 ? CLOCK.format(time * 1000) : '',
          ),
      },
      {
        ...axis,
        size: 46,
        space: 22,
        grid: { stroke: colour('line'), width: 1 },
        values: (_, ticks) => ticks.map((tick) => formatAmount(tick, unit).replace('/s', '')),
      },
    ],
    series: [
      {},
      { ...line, stroke: colour(group), fill: fade },
      { ...line, stroke: colour('bad'), dash: [5, 5] },
    ],
  };
}
