import { inject, Injectable } from '@angular/core';
import { EventLog } from './event-log';
import { ReasonSet } from './reason-set';

/** Tells an abort from a failure, once an `async` function has left only the bare reason. */
@Injectable({ providedIn: 'root' })
export class AbortReasons extends ReasonSet {
  constructor() {
    super();
    inject(EventLog).aborts.subscribe((reason) => this.add(reason));
  }
}
