import { EventEmitter } from 'node:events';

/** Counts requests by how they ended, and emits `change`. */
export class RequestCounter extends EventEmitter {
  counts = { open: 0, finished: 0, cancelled: 0 };

  /** A request is cancelled if its connection closes before it is answered. */
  track(response) {
    this.counts.open++;
    this.emit('change');
    response.on('close', () => {
      this.counts.open--;
      this.counts[response.writableEnded ? 'finished' : 'cancelled']++;
      this.emit('change');
    });
  }
}
