import { inject, Injectable } from '@angular/core';
import { Invalidations } from '../../invalidation/invalidations';
import { HandOver } from './hand-over';
import type { SharedRead } from './shared-read';

/** The app's reads in flight. Only the newest for a key can be joined. */
@Injectable({ providedIn: 'root' })
export class SharedReads {
  readonly byKey = new Map<string, SharedRead>();
  readonly invalidations = inject(Invalidations);
  readonly handOver = new HandOver();
}
