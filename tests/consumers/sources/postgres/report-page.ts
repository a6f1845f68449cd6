import { Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { createJob } from 'ngx-request-aborter/job';
import { Account } from './logout';
import { Token } from './token';

const schema = typed<{ id: string; done: boolean; rows?: { region: string }[] }>();
const urlOf = (id: string) => ({ url: '/api/reports/:id', params: { id } });

/** Runs a report in the route's `form`. With `?cancel=none`, it never tells the server to stop. */
@Component({
  template: `
    <p>
      report
      {{
        report.aborted()
          ? 'stopped'
          : report.hasValue()
            ? report.value().rows?.[0]?.region
            : report.status()
      }}
    </p>
    <button (click)="report.abort()">Stop</button>
    <button (click)="aborter.abortReads()">Cancel</button>
    <button (click)="logOut()">Log out</button>
  `,
})
export class ReportPage {
  protected readonly aborter = inject(RequestAborterService);
  private readonly account = inject(Account);
  private readonly token = inject(Token);
  private readonly route = inject(ActivatedRoute).snapshot;

  private readonly polled = createJob({
    schema,
    start: (region: string) => ({ url: '/api/reports', method: 'POST', body: { region } }),
    poll: (job) => (job.done ? undefined : urlOf(job.id)),
    cancel: (job) => job && this.cancelOf(job.id),
  });

  private readonly long = createJob({
    schema,
    start: (region: string, { id }) => ({ ...urlOf(id), method: 'PUT', body: { region } }),
    cancel: (_, { id }) => this.cancelOf(id),
  });

  protected readonly report = requestResource({
    loader: () => (this.route.params['form'] === 'long' ? this.long : this.polled).execute('north'),
  });

  protected logOut() {
    this.account.logOut();
    this.token.value = 'none';
  }

  private cancelOf(id: string) {
    if (this.route.queryParams['cancel'] === 'none') return undefined;
    return { ...urlOf(id), method: 'DELETE' as const };
  }
}
