import { Pipe, type PipeTransform } from '@angular/core';
import type { Unit } from '../api/metrics-api';

const DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat('en', { maximumSignificantDigits: 3, notation: 'compact' });
const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function formatAmount(value: number, unit: Unit): string {
  const rate = unit.endsWith('/s') ? '/s' : '';
  if (unit === 'percent') return `${DIGITS.format(Math.round(value * 10) / 10)}%`;
  if (unit.startsWith('count')) return COMPACT.format(value) + rate;
  const power = Math.min(Math.floor(Math.log10(Math.max(value, 1)) / 3), BYTE_UNITS.length - 1);
  return `${DIGITS.format(value / 1000 ** power)} ${BYTE_UNITS[power]}${rate}`;
}

@Pipe({ name: 'amount' })
export class AmountPipe implements PipeTransform {
  readonly transform = formatAmount;
}
