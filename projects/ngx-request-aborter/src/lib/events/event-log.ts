import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';
import type { Activity } from './activity';

/** Tells what happens to the app's requests. It keeps no history. */
@Injectable({ providedIn: 'root' })
export class EventLog {
  readonly activity = new Subject<Activity>();
  /** The reason of each abort. Apart from `activity`, which costs nothing while nobody listens. */
  readonly aborts = new Subject<unknown>();
  /** The id of the latest request. */
  lastId = 0;
}
