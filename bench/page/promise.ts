import { AbortablePromise as PeerPromise } from '@xuchaoqian/abortable-promise';
import { AbortablePromise } from 'ngx-request-aborter/core';
import type { Contenders } from './contender';
import { type LoopSize, timeLoop } from './time-loop';

export const promise: Contenders = {
  ours: () => (size: LoopSize) =>
    timeLoop(size, (id) => new AbortablePromise((resolve) => resolve({ id }))),
  '@xuchaoqian/abortable-promise': () => (size: LoopSize) =>
    timeLoop(size, (id) => new PeerPromise((resolve) => resolve({ id }))),
  'native Promise': () => (size: LoopSize) =>
    timeLoop(size, (id) => new Promise((resolve) => resolve({ id }))),
};
