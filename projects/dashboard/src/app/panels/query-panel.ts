import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { requestResource } from 'ngx-request-aborter';
import type { JobHandle } from 'ngx-request-aborter/job';
import { injectQueryJob, MEASURES, type Query, type QueryReply, titleOf } from '../api/query-job';
import { AmountPipe } from '../ui/amount-pipe';
import { Panel } from '../ui/panel';

/** A heavy query. Nothing here cleans up: Stop, a new query and leaving all cancel its job. */
@Component({
  selector: 'app-query-panel',
  imports: [AmountPipe, Panel],
  templateUrl: './query-panel.html',
  styleUrl: './query-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class QueryPanel {
  readonly query = input.required<Query>();

  private readonly job = injectQueryJob();
  private readonly run = signal<JobHandle<QueryReply> | undefined>(undefined);

  readonly result = requestResource({
    params: this.query,
    loader: ({ params }) => {
      const run = this.job.execute(params);
      this.run.set(run);
      return run;
    },
  });

  /** The server's last reply, with the progress and the figures so far. */
  protected readonly reply = computed(() => this.run()?.value());
  protected readonly title = computed(() => titleOf(this.query()));
  protected readonly unit = computed(() => MEASURES[this.query().measure].unit);
  protected readonly largest = computed(() =>
    Math.max(...(this.reply()?.groups ?? []).map(({ value }) => value)),
  );
}
