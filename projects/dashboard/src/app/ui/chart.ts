import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import uPlot from 'uplot';
import type { Metric, Series } from '../api/metrics-api';
import { chartOptions } from './chart-options';

/** A uPlot chart that follows its element's size and the colour scheme. */
@Component({
  selector: 'app-chart',
  host: { role: 'img' },
  template: '',
  styles: ':host { display: block; contain: size; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Chart {
  readonly metric = input.required<Metric>();
  readonly series = input.required<Series>();
  /** The index of the point under the pointer. */
  readonly pointed = output<number | undefined>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly plot = signal<uPlot | undefined>(undefined);

  constructor() {
    afterRenderEffect((onCleanup) => {
      const { host } = this;
      const setCursor = [({ cursor }: uPlot) => this.pointed.emit(cursor.idx ?? undefined)];
      const plot = new uPlot(
        { ...chartOptions(this.metric(), host), hooks: { setCursor } },
        [],
        host,
      );
      this.plot.set(plot);

      const sizes = new ResizeObserver(() =>
        plot.setSize({ width: host.clientWidth, height: host.clientHeight }),
      );
      sizes.observe(host);
      const scheme = matchMedia('(prefers-color-scheme: dark)');
      scheme.onchange = () => plot.redraw();

      onCleanup(() => {
        scheme.onchange = null;
        sizes.disconnect();
        plot.destroy();
      });
    });

    afterRenderEffect(() => {
      const { times, values, threshold } = this.series();
      this.plot()?.setData([times, values, times.map(() => threshold)]);
    });
  }
}
