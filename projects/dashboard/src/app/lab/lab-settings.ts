import { Injectable, signal } from '@angular/core';

/** The knobs of the demonstration. A real app needs nothing in this folder. */
@Injectable({ providedIn: 'root' })
export class LabSettings {
  readonly libraryOn = signal(true);
  readonly reportHasOwner = signal(true);
  readonly delayMs = signal(1000);
}
