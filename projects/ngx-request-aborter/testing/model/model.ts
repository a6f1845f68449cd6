import { MAX_AGE, type Order, RETRY_DELAY, type Scenario } from './scenario';

export interface ModelCall extends Order {
  readonly id: number;
  readonly madeAt: number;
  owner: string;
  /** A refresh of the cache. It has the id of the call that caused it. */
  readonly background?: boolean;
  started?: boolean;
  outcome?: string;
}

/** The work of getting one answer, for all the calls that want it. */
export interface Job {
  readonly key: string;
  /** All that ever wanted it. */
  readonly calls: ModelCall[];
  state: 'ready' | 'open' | 'resting' | 'over';
  retriesLeft: number;
  /** When it is ready again, if it is resting. */
  wakesAt?: number;
  /** It must be sent whatever the limit. */
  urgent?: boolean;
  outdated?: boolean;
  handedOver?: boolean;
}

const isPending = (call: ModelCall) => !call.outcome;
const keyOf = ({ resource, item }: Order) => `/r${resource}/${item}`;

/** What the manual promises, as plain lists. It shares no code with the library. */
export class Model {
  readonly calls: ModelCall[] = [];
  readonly jobs: Job[] = [];
  /** The situations that came up, so that a run can prove that it met them. */
  readonly met = new Set<string>();
  navigating = false;
  /** For each resource, least recently used first. */
  private caches: { key: string; data: string; time: number }[][] = [[], []];
  private now = 0;
  private page = 0;

  constructor(private readonly scenario: Scenario) {}

  get pending(): ModelCall[] {
    return this.calls.filter((call) => isPending(call) && !call.background);
  }

  call(id: number, order: Order): void {
    const page = this.navigating ? 'next page' : `page ${this.page}`;
    const call = { ...order, id, madeAt: this.now, owner: order.scope === 'app' ? 'app' : page };
    this.calls.push(call);
    if (this.mustWait(call)) this.met.add('queued');
    else this.start(call);
    this.supersedeFor(call);
  }

  abort(calls: ModelCall[]): void {
    for (const call of calls) this.end(call, 'manual');
  }

  reply(job: Job, data: string): void {
    job.state = 'over';
    const [{ resource, write }] = job.calls;
    const { reuse, capacity } = this.scenario.policies[resource];
    if (job.outdated) this.met.add('late answer');
    else if (reuse === 'cache' && !write) {
      const others = this.caches[resource].filter(({ key }) => key !== job.key);
      if (others.length >= capacity) this.met.add('evicted');
      this.caches[resource] = [...others, { key: job.key, data, time: this.now }].slice(-capacity);
    }
    for (const call of job.calls) this.end(call, data);
  }

  fail(job: Job, status: number): void {
    if (status === 503 && job.retriesLeft-- > 0) {
      job.state = 'resting';
      job.wakesAt = this.now + RETRY_DELAY;
      return;
    }
    job.state = 'over';
    for (const call of job.calls) this.end(call, `status ${status}`);
  }

  wait(ms: number): void {
    this.now += ms;
    for (const job of this.jobs) {
      if (job.state !== 'resting' || job.wakesAt! > this.now) continue;
      job.state = 'ready';
      this.met.add('retried');
    }
    for (const call of this.calls) {
      if (call.timeout && call.madeAt + call.timeout <= this.now) this.end(call, 'timeout');
    }
  }

  invalidate(resource?: number): void {
    this.caches = this.caches.map((cache, index) => ((resource ?? index) === index ? [] : cache));
    for (const job of this.jobs) {
      const [call] = job.calls;
      if (!call.write && (resource ?? call.resource) === call.resource) job.outdated = true;
    }
  }

  endNavigation(lands: boolean): void {
    this.navigating = false;
    if (lands) {
      const left = `page ${this.page++}`;
      for (const call of this.calls) {
        if (call.owner === left && !call.write) this.end(call, 'navigation');
      }
    }
    for (const call of this.calls.filter(({ owner }) => owner === 'next page')) {
      call.owner = `page ${this.page}`;
      if (isPending(call)) this.supersedeFor(call);
    }
  }

  render(): void {
    for (const job of this.jobs.filter(({ handedOver }) => handedOver)) {
      job.handedOver = false;
      if (!job.calls.some(isPending)) job.state = 'over';
    }
  }

  /** Starts the calls whose turn has come. */
  moveQueues(): void {
    for (const call of this.pending) if (!call.started && !this.mustWait(call)) this.start(call);
  }

  private policyOf({ resource, write }: Order) {
    const policy = this.scenario.policies[resource];
    const overlap = write && policy.overlap === 'latest' ? 'all' : policy.overlap;
    return write ? { ...policy, overlap, retries: 0, reuse: 'none' } : policy;
  }

  private rivalsOf(call: ModelCall): ModelCall[] {
    return this.pending.filter(
      ({ id, resource, write, lane }) =>
        id < call.id && resource === call.resource && write === call.write && lane === call.lane,
    );
  }

  private mustWait(call: ModelCall): boolean {
    const queues = this.policyOf(call).overlap === 'queue';
    return queues && this.rivalsOf(call).some(({ scope }) => scope === call.scope);
  }

  private supersedeFor(call: ModelCall): void {
    if (this.policyOf(call).overlap !== 'latest' || call.background) return;
    for (const rival of this.rivalsOf(call)) {
      if (rival.owner === call.owner) this.end(rival, 'superseded');
    }
  }

  private start(call: ModelCall): void {
    call.started = true;
    const { reuse, staleWhileRevalidate } = this.policyOf(call);
    const cache = reuse === 'cache' ? this.caches[call.resource] : [];
    const index = cache.findIndex(({ key }) => key === keyOf(call));
    const [entry] = index < 0 ? [] : cache.splice(index, 1);
    const age = entry ? this.now - entry.time : Infinity;
    if (age >= MAX_AGE + staleWhileRevalidate) {
      if (entry) this.met.add('expired');
      return this.request(call);
    }
    cache.push(entry);
    this.met.add(age < MAX_AGE ? 'fresh hit' : 'stale hit');
    if (age >= MAX_AGE) {
      const refresh = { ...call, background: true, madeAt: this.now };
      this.calls.push(refresh);
      this.request(refresh);
    }
    this.end(call, entry.data);
  }

  private request(call: ModelCall): void {
    const { reuse, retries } = this.policyOf(call);
    const key = keyOf(call);
    let job = this.jobs.find(
      (job) =>
        reuse !== 'none' &&
        job.key === key &&
        job.state !== 'over' &&
        !job.outdated &&
        !job.calls[0].write,
    );
    if (job) this.met.add(job.handedOver ? 'handed over' : 'joined');
    else this.jobs.push((job = { key, calls: [], state: 'ready', retriesLeft: retries }));
    job.calls.push(call);
    if (job.state === 'ready' && call.priority === 'high') job.urgent = true;
  }

  private end(call: ModelCall, outcome: string): void {
    if (call.outcome) return;
    call.outcome = outcome;
    this.met.add(outcome.replace(/^data .*/, 'data'));
    if (call.write && call.started) {
      this.invalidate(this.policyOf(call).invalidatesOther ? undefined : call.resource);
    }
    const job = this.jobs.find(({ calls }) => calls.includes(call));
    if (!job || job.calls.some(isPending)) return;
    const canBeJoined = this.policyOf(call).reuse !== 'none' && !job.outdated;
    if (outcome === 'navigation' && job.state === 'open' && canBeJoined) job.handedOver = true;
    else job.state = 'over';
  }
}
