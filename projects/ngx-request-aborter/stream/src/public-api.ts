export { createStream, type StreamRequester } from './create-stream';
export type { ServerEvent } from './formats/event-format';
export type { StreamHandle } from './stream-handle';
export type { StreamConfig, StreamOptions } from './stream-options';
