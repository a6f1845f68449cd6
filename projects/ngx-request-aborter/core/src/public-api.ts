export { AbortError, isAbortError } from './abort-error';
export { AbortControllerPlus, AbortSignalPlus } from './abort-signal-plus';
export { type Abortable, toAbortable } from './abortable';
export { type AbortableExecutor, AbortablePromise } from './abortable-promise';
export { type AborterOptions, createMagicAborter, MagicAborter } from './magic-aborter';
export { isTimeoutError, TimeoutError } from './timeout-error';
