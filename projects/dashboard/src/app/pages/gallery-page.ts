import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import type { Metric } from '../api/metrics-api';
import { LabImages } from '../lab/lab-images';
import { TimeRange } from '../panels/time-range';

/** Plain images, with no teardown. `withImageAbort()` stops them when the user leaves. */
@Component({
  selector: 'app-gallery-page',
  host: { class: 'page' },
  template: `
    <header>
      <h1>Gallery</h1>
      <p class="muted">
        The server draws these images slowly. Leave in mid-load, and their connections close.
      </p>
    </header>
    <div class="thumbnails">
      @for (image of images(); track image.url) {
        <figure class="card" [attr.data-state]="states()[image.url] ?? 'loading'">
          <figcaption>
            {{ image.name }} <span class="muted">{{ image.range }}</span>
          </figcaption>
          <img
            alt=""
            [src]="image.url"
            (load)="show(image.url, 'ready')"
            (error)="show(image.url, 'error')"
          />
        </figure>
      }
    </div>
  `,
  styles: `
    .thumbnails {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(max(8.5rem, 15%), 1fr));
      gap: inherit;
    }
    figure {
      display: grid;
      align-content: space-between;
      overflow: hidden;
    }
    figcaption {
      padding: 0.5rem 0.75rem;
      font-weight: 550;
    }
    span {
      white-space: nowrap;
    }
    img {
      display: block;
      width: 100%;
      aspect-ratio: 12 / 5;
    }
    [data-state='loading'] {
      background: var(--sunken);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class GalleryPage {
  readonly metrics = input.required<Metric[]>();

  private readonly lab = inject(LabImages);
  private readonly ranges = inject(TimeRange).options;

  protected readonly states = signal<Partial<Record<string, 'ready' | 'error'>>>({});
  protected readonly images = computed(() =>
    this.metrics().flatMap(({ id, name }) =>
      this.ranges.map(({ label, value }) => ({
        name,
        range: label,
        url: untracked(() => this.lab.prepare(`/api/metrics/${id}/chart?seconds=${value}`)),
      })),
    ),
  );

  protected show(url: string, state: 'ready' | 'error'): void {
    this.states.update((states) => ({ ...states, [url]: state }));
  }
}
