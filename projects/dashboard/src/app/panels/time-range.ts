import { Injectable, signal } from '@angular/core';

/** How far back every chart looks. */
@Injectable({ providedIn: 'root' })
export class TimeRange {
  readonly seconds = signal(30);
  readonly options = [
    { label: '30 s', value: 30 },
    { label: '5 min', value: 300 },
    { label: '30 min', value: 1800 },
  ];

  labelOf(seconds: number): string | undefined {
    return this.options.find(({ value }) => value === seconds)?.label;
  }
}
