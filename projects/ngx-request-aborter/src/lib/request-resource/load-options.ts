import type {
  BaseResourceOptions,
  ResourceLoaderParams,
  ResourceStreamingLoader,
} from '@angular/core';
import type { DisplayOptions } from './load-display';
import type { Kept } from './loaded';

export interface LoadOptions<T, P> extends BaseResourceOptions<T, P>, DisplayOptions {
  loader?: (context: ResourceLoaderParams<P>) => PromiseLike<T>;
  stream?: ResourceStreamingLoader<T, P>;
  live?: boolean;
  active?: () => boolean;
}

/** What the loads must know of the optimistic changes that lie over their value. */
export interface OverlaidBy<T> {
  /** Whether a write is running, so that a load would be in vain. Reactive. */
  isWriting(): boolean;
  /** Whether a write ran at any time since that moment. */
  overlaps(began: number): boolean;
  /** The value with the changes that it lacks. Reactive. */
  over(value: T, kept?: Kept<T>): T;
}
