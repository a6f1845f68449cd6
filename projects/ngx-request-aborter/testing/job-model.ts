import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { createMagicAborter, withRequestLimit } from 'ngx-request-aborter';
import { createJob } from 'ngx-request-aborter/job';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { startPlainApp } from './fake-network';
import { page } from './pages';
import { nextTask } from './promises';
import { seededRandom } from './seeded-random';

const STEPS = 120;
/** The library gives a cancel up after five repeats, so the network fails fewer. */
const MOST_FAILED_CANCELS = 3;

/** One `execute()`, as the client and the server each know it. */
interface Run {
  readonly number: number;
  readonly form: keyof typeof FORMS;
  /** How many polls it needs. */
  work: number;
  handle?: any;
  settled: string[];
  endings: number;
  starts: number;
  /** The client has been told the server's id. */
  isNamed: boolean;
  /** It has had a reply that says that the job is done. */
  isFinished: boolean;
  cancelsSent: number;
  cancelsFailed: number;
  cancelsAnswered: number;
  /** Makes its `poll` function throw. */
  isBroken: boolean;
}

const pollOf = ({ number, done }, { input }) => {
  if (input.isBroken) throw new Error('The job failed');
  return done ? undefined : `/poll/${number}`;
};
const start = (run: Run) => ({ url: `/start/${run.number}`, method: 'POST' });
const byOwnId = (_, { input }) => ({ url: `/cancel/${input.number}`, method: 'DELETE' });
const FORMS = {
  namedByServer: { start, poll: pollOf, cancel: (job) => job && byOwnId(job, { input: job }) },
  ownId: { start, poll: pollOf, cancel: byOwnId },
  oneRequest: { start, cancel: byOwnId },
};

/**
 * Plays one random history of jobs, which end in every way and at every moment among slow, failing
 * and lost replies. It throws at the first law that is broken, and needs Jasmine's clock.
 */
export async function playJobModel(seed: number): Promise<Run[]> {
  const { random, pick } = seededRandom(seed);
  const features = [withRouteAbort(), ...(seed % 3 ? [] : [withRequestLimit(2)])];
  const app = await startPlainApp(
    { routes: [page('a'), page('b')], features },
    { onLeave: 'keep' },
  );
  const { network, service } = app;
  const runs: Run[] = [];
  const runOfEvent = new Map<number, Run>();
  const known = new Set<object>();
  const scope = createMagicAborter();
  let now = 0;

  const law = (holds: unknown, name: string, run?: Run) => {
    if (!holds) throw new Error(`${name} (seed ${seed}, step ${now}, run ${run?.number})`);
  };
  const jobs = Object.fromEntries(
    Object.entries(FORMS).map(([form, config]) => [
      form,
      runInInjectionContext(app.ref.injector, () => createJob(config as any)),
    ]),
  );
  service.events.subscribe(({ type, id }) => {
    if (type === 'start') runOfEvent.set(id, runs.at(-1)!);
    if (/^(done|error|abort)$/.test(type)) runOfEvent.get(id)!.endings++;
  });
  const partsOf = ({ request }) => {
    const [, role, number] = request.url.split('/');
    return { role, run: runs[number] };
  };
  const cancels = () => [...network.exchanges].filter((each) => partsOf(each).role === 'cancel');

  function execute() {
    const counts = { endings: 0, starts: 0, cancelsSent: 0, cancelsFailed: 0, cancelsAnswered: 0 };
    const form = pick(Object.keys(FORMS)) as Run['form'];
    const run: Run = {
      number: runs.length,
      form,
      work: random(3),
      settled: [],
      ...counts,
      isNamed: false,
      isFinished: false,
      isBroken: false,
    };
    const options = pick([
      {},
      { scope },
      { timeout: 400 },
      { abortOnLeave: false },
      { overlap: 'latest', lane: 'latest' },
      { overlap: 'queue', lane: 'queue', concurrency: 2 },
    ] as const)!;
    runs.push(run);
    run.handle = jobs[form].with(options).execute(run as never);
    run.handle.then(
      () => run.settled.push('done'),
      () => run.settled.push('rejected'),
    );
  }

  /** @param status - 0 stands for a request or a reply that is lost. */
  function respond(exchange, status = 200) {
    if (!exchange) return;
    const { role, run } = partsOf(exchange);
    const isFailure = status !== 200;
    if (role === 'cancel' && isFailure && run.cancelsFailed >= MOST_FAILED_CANCELS) return;
    network.exchanges.delete(exchange);
    if (role === 'cancel') run[isFailure && status !== 404 ? 'cancelsFailed' : 'cancelsAnswered']++;
    if (isFailure) return exchange.subscriber.error(new HttpErrorResponse({ status }));
    const done = role !== 'cancel' && (run.form === 'oneRequest' || run.work-- <= 0);
    run.isNamed = true;
    run.isFinished ||= done;
    exchange.subscriber.next(new HttpResponse({ body: { number: run.number, done } }));
    exchange.subscriber.complete();
  }

  /** Notes what has been sent. It is called before time passes too, which may close a request. */
  function watchWire() {
    for (const exchange of network.exchanges) {
      if (known.has(exchange)) continue;
      known.add(exchange);
      const { role, run } = partsOf(exchange);
      if (role === 'start') law(++run.starts === 1, 'A start is never repeated', run);
      if (role === 'cancel') {
        law(run.endings, 'A job that is wanted is not cancelled', run);
        law(run.cancelsSent++ === run.cancelsFailed, 'A cancel is repeated only if it failed', run);
      }
    }
  }

  async function step(action: () => unknown) {
    now++;
    const cancelsBefore = cancels();
    const answered = runs.map((run) => run.cancelsAnswered + run.cancelsFailed);
    const acted = app.run(action);
    watchWire();
    await acted;
    await nextTask();
    watchWire();
    for (const exchange of cancelsBefore) {
      const { run } = partsOf(exchange);
      const wasAnswered = run.cancelsAnswered + run.cancelsFailed > answered[run.number];
      law(network.exchanges.has(exchange) || wasAnswered, 'Nothing aborts a cancel', run);
    }
    for (const { role, run } of [...network.exchanges].map(partsOf)) {
      const mayRunOn = role === 'cancel' || (role === 'start' && run.form === 'namedByServer');
      law(!run.endings || mayRunOn, 'A run that has ended closes its request', run);
    }
    for (const run of runs) {
      law(run.endings <= 1 && run.settled.length === run.endings, 'A handle settles once', run);
    }
    law(service.pending() === runs.filter((run) => !run.endings).length, 'A job counts once');
  }

  const anyOpen = () => pick([...network.exchanges]);
  const anyRun = () => pick(runs.filter(({ endings }) => !endings));
  const failOne = () => {
    const exchange = anyOpen();
    if (exchange)
      respond(exchange, pick(partsOf(exchange).role === 'cancel' ? [0, 503, 404] : [0, 503, 400]));
  };
  /** The abort comes some microtasks after a reply, while that is being read. */
  const abortBehindReply = async () => {
    const exchange = anyOpen();
    respond(exchange);
    for (let left = random(12); left; left--) await null;
    watchWire();
    if (exchange) partsOf(exchange).run.handle.abort();
  };
  const hidePage = () => {
    // A cancel that has failed before is sent anew then, which the specs check by themselves.
    const isRetrying = runs.some((run) => run.cancelsFailed && !run.cancelsAnswered);
    if (!isRetrying) window.dispatchEvent(new Event('pagehide'));
  };
  const weighted: [number, () => unknown][] = [
    [16, execute],
    [30, () => respond(anyOpen())],
    [7, failOne],
    [16, () => jasmine.clock().tick(60)],
    [3, () => anyRun()?.handle.abort()],
    [3, abortBehindReply],
    [2, () => Object.assign(anyRun() ?? {}, { isBroken: true })],
    [1, () => scope.abort()],
    [1, () => app.setOff(pick(['/a', '/b'])!)],
    [1, () => service.abortReads()],
    [1, () => (random(2) ? service.abortAll() : service.abortAndClear())],
    [1, hidePage],
  ];
  const actions = weighted.flatMap(([weight, action]) => Array(weight).fill(action));

  await app.go('/a');
  for (let i = 0; i < STEPS; i++) await step(pick(actions));
  // The longest wait of a retry is below 5 s.
  for (let left = 300, quiet = 0; quiet < 2; left--) {
    law(left, 'All becomes quiet');
    quiet = network.exchanges.size || service.pending() ? 0 : quiet + 1;
    await step(() => (network.exchanges.size ? respond(anyOpen()) : jasmine.clock().tick(5000)));
  }

  for (const run of runs) {
    const succeeded = run.settled[0] === 'done';
    const couldBeNamed = run.form === 'namedByServer' ? run.isNamed : run.starts;
    law(!succeeded || run.isFinished, 'A result is that of a finished job', run);
    law(
      run.cancelsAnswered === (couldBeNamed && !succeeded ? 1 : 0),
      'Each job that the client could name is finished, or was cancelled once',
      run,
    );
  }
  law(!app.errors.length, `Nothing is thrown: ${app.errors[0]}`);
  return runs;
}
