import type { HttpEvent } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { Call } from './call';

/** The rest of a call's path. Its stream is subscribed at once; unsubscribing is the cancel. */
export type Handler = (call: Call) => Observable<HttpEvent<unknown>>;

/** One step of the path, in front of the rest. */
export type Stage = (next: Handler) => Handler;
