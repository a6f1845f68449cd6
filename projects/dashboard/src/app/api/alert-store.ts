import { effect, inject, Injectable, signal } from '@angular/core';
import { isAbortError, requestMutation, requestResource } from 'ngx-request-aborter';
import { Toast } from '../ui/toast';
import { describeError } from './describe-error';
import { type Alert, injectMetricsApi, type Metric } from './metrics-api';

/**
 * The alerts and their saves. A save outlives its form, so its queue and its state must too: in a
 * component, each visit would begin a new queue, and a later save could overtake an earlier one.
 */
@Injectable({ providedIn: 'root' })
export class AlertStore {
  private readonly api = injectMetricsApi();
  private readonly toast = inject(Toast);
  private readonly pendingSaves = signal<readonly { id: string }[]>([]);

  readonly thresholds = requestResource({ loader: () => this.api.alerts(), live: true });

  // The change shows at once, and is taken back if the write fails.
  private readonly mutation = requestMutation({
    run: ({ id, threshold }: Alert & { id: string }) => this.api.saveAlert({ id }, { threshold }),
    optimistic: {
      target: this.thresholds,
      apply: (thresholds, { id, threshold }) => ({ ...thresholds, [id]: threshold }),
    },
  });

  constructor() {
    // A reload or a closed tab would lose the saves, and `keepalive` cannot help one that is queued.
    const askFirst = (event: Event) => event.preventDefault();
    effect((onCleanup) => {
      if (!this.mutation.pending()) return;
      addEventListener('beforeunload', askFirst);
      onCleanup(() => removeEventListener('beforeunload', askFirst));
    });
  }

  isSaving({ id }: Metric): boolean {
    return this.pendingSaves().some((save) => save.id === id);
  }

  async save({ id, name }: Metric, threshold: number | null): Promise<void> {
    const save = { id, threshold };
    this.pendingSaves.update((saves) => [...saves, save]);
    try {
      await this.mutation.run(save);
      this.toast.show(`Saved the alert for ${name}.`);
    } catch (error) {
      const cause = isAbortError(error) ? 'It was aborted.' : describeError(error);
      this.toast.show(`The save of the alert for ${name} did not finish. ${cause}`);
    } finally {
      this.pendingSaves.update((saves) => saves.filter((other) => other !== save));
    }
  }
}
