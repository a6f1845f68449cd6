import type { TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { NavigationEnd } from '@angular/router';
import { withRequestLimit } from 'ngx-request-aborter';
import { filter, take } from 'rxjs';
import type { useCountedClock } from '../counted-clock';
import { failWith, routedPolicyApp } from '../policy-app';
import { nextTask } from '../promises';
import { type Job, Model } from './model';
import { MAX_AGE, type Order, RETRY_DELAY, type Scenario, type Step, WAITS } from './scenario';

function law(text: string, actual: unknown, expected: unknown = true): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Broken law: ${text}. Expected ${wanted}, but got ${got}.`);
}

const pickFrom = <T>(list: T[], pick: number): T | undefined => list[pick % list.length];

/** Plays a scenario on the library and on the model, and checks the laws after every step. */
export class Trial {
  readonly model: Model;
  private readonly app: ReturnType<typeof routedPolicyApp>;
  private readonly resources: any[];
  private readonly calls: { order: Order; handle: any; madeAt: number; outcome?: string }[] = [];
  private readonly endings: number[] = [];
  private readonly wire: { request: TestRequest; job: Job; sentAt: number; answered?: true }[] = [];
  private readonly writes: { resource: number; endedAt: number }[] = [];
  /** The jobs that the last step left waiting for a slot, with the moment since when. */
  private waiting = new Map<Job, number>();
  /** Counts the checks, which puts calls, requests and writes in order. */
  private moment = 0;
  private openGuard = (verdict: boolean): void => void verdict;

  constructor(
    private readonly scenario: Scenario,
    private readonly clock: ReturnType<typeof useCountedClock>,
  ) {
    const { limit, policies } = scenario;
    const guard = () => new Promise<boolean>((resolve) => (this.openGuard = resolve));
    const features = limit < Infinity ? [withRequestLimit(limit)] : [];
    this.model = new Model(scenario);
    this.app = routedPolicyApp({ features }, { canActivate: [guard] });
    this.resources = policies.map((policy, index) =>
      this.app.items({
        url: `/r${index}/:id`,
        overlap: policy.overlap,
        retry: { count: policy.retries, delay: RETRY_DELAY, maxDelay: RETRY_DELAY },
        share: policy.reuse !== 'none',
        cache: policy.reuse === 'cache' && {
          maxAge: MAX_AGE,
          staleWhileRevalidate: policy.staleWhileRevalidate,
          capacity: policy.capacity,
        },
        invalidates: policy.invalidatesOther ? `/r${1 - index}/:id` : [],
      }),
    );
    this.app.service.events.subscribe(({ type, id }) => {
      if (['done', 'error', 'abort'].includes(type)) this.endings.push(id);
    });
  }

  async play(): Promise<void> {
    const navigate = { type: 'navigate', lands: true, firstOrder: null } as const;
    for (const step of [navigate, navigate, ...this.scenario.steps]) await this.take(step);
    // With no help but answers and time, everything must come to an end.
    while (this.model.jobs.some(({ state }) => state !== 'over')) {
      await this.take(this.open.length ? { type: 'reply', pick: 0 } : { type: 'wait' });
    }
    law('pending returns to 0', this.app.service.pending(), 0);
    law('no timer is left', this.clock.timers(), 0);
  }

  private get open() {
    return this.wire.filter(({ request, answered }) => !answered && !request.cancelled);
  }

  private async take(step: Step): Promise<void> {
    const { app, model } = this;
    switch (step.type) {
      case 'call':
        this.call(step.order);
        break;
      case 'reply':
      case 'fail': {
        const exchange = pickFrom(this.open, step.pick);
        if (!exchange) return;
        exchange.answered = true;
        if (step.type === 'fail') {
          failWith(exchange.request, step.status);
          model.fail(exchange.job, step.status);
        } else {
          const data = `data ${this.wire.indexOf(exchange)}`;
          exchange.request.flush({ data });
          model.reply(exchange.job, data);
        }
        break;
      }
      case 'abort': {
        const call = pickFrom(model.pending, step.pick);
        if (!call) return;
        this.calls[call.id].handle.abort();
        model.abort([call]);
        break;
      }
      case 'abortAll':
        app.service.abortAll();
        model.abort(model.calls);
        break;
      case 'invalidate':
        if (step.resource === undefined) app.service.cache.clear();
        else app.service.cache.invalidate(`/r${step.resource}/:id`);
        model.invalidate(step.resource);
        break;
      case 'wait':
        for (const ms of WAITS) {
          jasmine.clock().tick(ms);
          model.wait(ms);
          await this.check();
        }
        return;
      case 'navigate':
        if (model.navigating) await this.endNavigation(step.lands, step.firstOrder);
        else void app.router.navigateByUrl(app.router.url === '/a' ? '/b' : '/a');
        model.navigating = !!app.router.currentNavigation();
    }
    await this.check();
  }

  private call(order: Order): void {
    const { resource, item, write, ...options } = order;
    const id = this.calls.length;
    // The referrer is no part of a key, and tells which call a request was sent for.
    const api = this.resources[resource].with({ ...options, referrer: `${id}` });
    const handle = write ? api.update({ id: item }, {}) : api.get({ id: item });
    const call: (typeof this.calls)[0] = { order, handle, madeAt: this.moment };
    this.calls.push(call);
    handle
      .then(
        ({ data }) => data,
        (error) => error.kind ?? (error.status ? `status ${error.status}` : error.name),
      )
      .then((outcome) => {
        call.outcome = outcome === 'TimeoutError' ? 'timeout' : outcome;
        const wasSent = this.wire.some(({ request }) => request.request.referrer === `${id}`);
        if (write && wasSent) this.writes.push({ resource, endedAt: this.moment });
      });
    this.model.call(id, order);
  }

  /** The new page makes `firstOrder` before it renders. */
  private async endNavigation(lands: boolean, firstOrder: Order | null): Promise<void> {
    this.model.endNavigation(lands);
    if (lands && firstOrder) {
      this.app.router.events
        .pipe(
          filter((event) => event instanceof NavigationEnd),
          take(1),
        )
        .subscribe(() => this.call(firstOrder));
    }
    this.openGuard(lands);
    await nextTask();
    this.model.moveQueues();
    TestBed.tick();
    this.model.render();
  }

  private async check(): Promise<void> {
    await nextTask();
    this.model.moveQueues();
    this.checkNewRequests();
    this.checkWire();
    this.checkCalls();
    this.moment++;
  }

  private checkNewRequests(): void {
    for (const request of this.app.sent()) {
      const { referrer, priority, url } = request.request;
      const job = this.model.jobs.find(
        ({ state, calls }) => state === 'ready' && calls.some(({ id }) => `${id}` === referrer),
      )!;
      law('a request is sent only when somebody is waiting for it', job?.key, url);
      if (!job.urgent && priority !== 'high') {
        law('the limit holds', this.open.length < this.scenario.limit);
        law('nobody is overtaken in the line for a slot', !this.overtakes(job));
      }
      job.state = 'open';
      job.urgent = false;
      this.waiting.delete(job);
      this.wire.push({ request, job, sentAt: this.moment });
    }
  }

  /** A job whose callers differ in priority may rank as any of them. */
  private overtakes(job: Job): boolean {
    const ranks = ({ calls }: Job) => calls.map(({ priority }) => +(priority === 'low'));
    const since = this.waiting.get(job) ?? this.moment;
    return [...this.waiting].some(([other, otherSince]) => {
      const lead = Math.min(...ranks(job)) - Math.max(...ranks(other));
      return other.state === 'ready' && (lead > 0 || (lead === 0 && otherSince < since));
    });
  }

  private checkWire(): void {
    const { jobs } = this.model;
    const open = this.open.map(({ job }) => job);
    law(
      'no request stays open that nobody wants',
      open.every(({ state }) => state === 'open'),
    );
    law(
      'no request is cancelled that somebody wants',
      jobs.every((job) => job.state !== 'open' || open.includes(job)),
    );
    const ready = jobs.filter(({ state }) => state === 'ready');
    law('nothing waits for a free slot', !ready.length || open.length >= this.scenario.limit);
    law("'high' never waits", !ready.some(({ urgent }) => urgent));
    this.waiting = new Map(ready.map((job) => [job, this.waiting.get(job) ?? this.moment]));
    if (ready.length) this.model.met.add('limited');
  }

  private checkCalls(): void {
    for (const { order, madeAt, outcome } of this.calls) {
      if (order.write || !outcome?.startsWith('data')) continue;
      const { sentAt } = this.wire[+outcome.slice('data '.length)];
      const missed = this.writes.filter(
        ({ resource, endedAt }) =>
          resource === order.resource && sentAt < endedAt && endedAt < madeAt,
      );
      law('no call made after a write ended gets data read before it', missed, []);
    }
    law(
      'each handle settles as the model does',
      this.calls.map(({ outcome }) => outcome),
      this.model.calls.filter(({ background }) => !background).map(({ outcome }) => outcome),
    );
    const settled = this.calls.filter(({ outcome }) => outcome).length;
    law(
      'each handle settles once',
      [this.endings.length, new Set(this.endings).size],
      [settled, settled],
    );
    law('pending counts the rest', this.app.service.pending(), this.calls.length - settled);
  }
}
