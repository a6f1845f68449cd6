import { inject, Injectable } from '@angular/core';
import { LabSettings } from './lab-settings';

/** Does for images what `labInterceptor` does for requests. */
@Injectable({ providedIn: 'root' })
export class LabImages {
  private readonly settings = inject(LabSettings);
  private readonly held = new Set<HTMLImageElement>();
  private count = 0;

  /** The URL with the chosen delay. It is a new one, so that the browser cannot reuse an image. */
  prepare(url: string): string {
    const src = `${url}&delay=${this.settings.delayMs()}&n=${++this.count}`;
    if (!this.settings.libraryOn()) {
      // A second image, which the library cannot see, keeps the request open.
      const twin = Object.assign(new Image(), { src });
      this.held.add(twin);
      twin.onload = twin.onerror = () => this.held.delete(twin);
    }
    return src;
  }
}
