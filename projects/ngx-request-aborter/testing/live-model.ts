import { HttpClient, type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { HttpTestingController, type TestRequest } from '@angular/common/http/testing';
import { inject, InjectionToken, signal } from '@angular/core';
import {
  requestAborterInterceptor,
  RequestAborterService,
  requestContext,
  requestMutation,
  requestResource,
} from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { BehaviorSubject, filter, firstValueFrom, of, switchMap, take } from 'rxjs';
import { keepPages } from './keep-pages';
import { page } from './pages';
import { nextTask } from './promises';
import { seededRandom } from './seeded-random';
import { startApp } from './start-app';
import { StopRules } from './stop-rules';

const STEPS = 70;
const STORE = new InjectionToken('store');

/** A write adds its token to a list on the server. */
interface Write {
  token: number;
  panel: any;
  /** The panel's count of new params, when the write began. */
  turn: number;
  handle: any;
  fate?: 'done' | 'failed';
  endedAt?: number;
  isRejected?: boolean;
}

/** The server works on a request at one moment, and its answer arrives at a later one. */
interface Exchange {
  request: TestRequest;
  sentAt: number;
  reply?: object;
}

/**
 * Plays one random history of six panels, and throws at the first law that is broken. It needs
 * Jasmine's clock, and a function that hides and shows the tab. `withStops` adds the moves and laws
 * of `StopRules`.
 */
export async function playLiveModel(
  seed: number,
  setTab: (state: any) => void,
  withStops = false,
): Promise<void> {
  const { random, pick } = seededRandom(seed);
  const config = { url: '/lists/:id', cache: seed % 2 ? { name: 'lists' } : false };
  const panels: any[] = [];
  const writes: Write[] = [];
  const lists: number[][] = [[], []];
  let open: Exchange[] = [];
  let [now, reads, isHidden, isAway] = [0, 0, false, false];
  let lastStarted: any;
  let isHydrating = seed % 4 < 2;
  const hasToken = new BehaviorSubject(seed % 3 > 0);

  const awaitToken: HttpInterceptorFn = (request, next) =>
    hasToken.pipe(
      filter(Boolean),
      take(1),
      switchMap(() => next(request)),
    );
  /** As Angular's transfer cache does, it answers with what the server had before any write. */
  const hydration: HttpInterceptorFn = (request, next) =>
    isHydrating && request.method === 'GET' && request.transferCache !== false
      ? of(new HttpResponse({ body: { tokens: [], sentAt: 0 } }))
      : next(request);

  const law = (holds: unknown, name: string) => {
    if (!holds) throw new Error(`${name} (seed ${seed}, step ${now})`);
  };

  function addPanel(options) {
    const api: any = inject(RequestAborterService).createResource(config);
    const client = inject(HttpClient);
    const context = requestContext({ cache: { name: config.url } });
    const panel: any = { ...options, id: signal(0), turn: 0, causes: [] };
    panel.active = signal(!withStops || random(3) > 0);
    panel.ref = requestResource<any, number>({
      ...options,
      active: withStops ? panel.active : undefined,
      params: panel.id,
      loader: ({ params }) => {
        if (options.isPlain) {
          // A read that waits for the token tells no cause, so the laws on causes pass it over.
          panel.causes.push('reload()');
          return firstValueFrom(client.get(`/lists/${params}`, { context }));
        }
        const handle = api.get({ id: params });
        panel.causes.push(lastStarted.cause);
        return handle;
      },
    });
    panel.add = requestMutation({
      run: (token: number) => api.save({ id: panel.id() }, { token }),
      optimistic: {
        target: panel.ref,
        apply: (value: any, token) => ({ ...value, tokens: [...value.tokens, token] }),
      },
    });
    return panels.push(panel);
  }

  setTab('visible');
  const create = () => {
    inject(STORE);
    addPanel({ live: true });
    addPanel({ live: true, pollEvery: 100 });
    addPanel({ live: true, keepPrevious: withStops && seed % 2 ? 'always' : true });
    addPanel({ live: false, pollEvery: 150 });
    addPanel({ live: true, isPlain: true });
  };
  const providers = [{ provide: STORE, useFactory: () => addPanel({ live: true }) }];
  const app = await startApp({
    routes: [page('panels', { create, providers }), page('away')],
    providers: [keepPages('panels')],
    interceptors: [awaitToken, requestAborterInterceptor(), hydration],
  });
  const http = app.ref.injector.get(HttpTestingController);
  app.ref.injector
    .get(OwnerTree)
    .events.activity.subscribe(({ type, request }) => type === 'start' && (lastStarted = request));

  const stops = new StopRules({
    panels,
    writes,
    service: app.service,
    law,
    now: () => now,
    isInSight: () => !isHidden && !isAway,
  });

  function work(exchange?: Exchange) {
    if (!exchange || exchange.reply) return;
    const { url, body } = exchange.request.request;
    const list = lists[Number(url.at(-1))];
    if (body) list.push(body.token);
    exchange.reply = { tokens: [...list], sentAt: exchange.sentAt };
  }

  function deliver(exchange?: Exchange, fails = false) {
    if (!exchange) return;
    if (!fails) work(exchange);
    const write = writes[exchange.request.request.body?.token];
    if (write) Object.assign(write, { fate: fails ? 'failed' : 'done', endedAt: now });
    if (write) stops.ask();
    open = open.filter((each) => each !== exchange);
    exchange.request.flush(exchange.reply ?? {}, { status: fails ? 500 : 200, statusText: '-' });
  }

  function check(panel) {
    const causes = panel.causes.splice(0);
    law(causes.length <= 1, 'One event costs a panel one load at most');
    stops.checkLoads(panel, causes.length);
    const isUnasked = causes.some((cause) => cause !== 'reload()');
    // A load for new params that was put off begins when the panel is active, wherever it is.
    const mayBePutOff = withStops && !causes[0];
    law(!(isHidden && isUnasked) || mayBePutOff, 'A hidden tab loads nothing');
    law(!(isAway && isUnasked) || mayBePutOff, 'A route that is not active loads nothing');
    if (!panel.ref.hasValue()) return;

    const { tokens, sentAt } = panel.ref.value();
    const isNew = sentAt !== panel.sentAt;
    panel.sentAt = sentAt;
    law(new Set(tokens).size === tokens.length, 'No change is applied twice');
    for (const { token, panel: target, turn, fate, endedAt } of writes) {
      const isShown = tokens.includes(token);
      const isOnServer = lists.flat().includes(token);
      if (fate === 'failed') law(!isShown || isOnServer, 'A failure takes its change back');
      if (target !== panel) continue;
      if (turn === panel.turn) {
        law(isShown || fate === 'failed', 'The screen never flickers back');
        law(!isNew || sentAt >= endedAt!, 'A load that overlapped a write is not shown');
      } else if (!panel.keepPrevious) {
        law(!isShown || lists[panel.id()].includes(token), 'New params drop the overlays');
      }
    }
  }

  async function step(action: () => unknown) {
    now++;
    await app.run(action);
    for (let round = 0; round < 3; round++) {
      await nextTask();
      app.ref.tick();
    }
    const sent = http.match(() => true);
    reads += sent.filter(({ request }) => !request.body).length;
    open = [...open, ...sent.map((request) => ({ request, sentAt: now }))];
    open = open.filter(({ request }) => !request.cancelled);
    panels.forEach(check);
    stops.checkWire(open.map(({ request }) => request.request));
  }

  const go = (away: boolean) => {
    isAway = away;
    return app.setOff(away ? '/away' : '/panels');
  };
  const hide = (hidden: boolean) => {
    isHidden = hidden;
    setTab(hidden ? 'hidden' : 'visible');
  };
  const asUser = (action: (panel) => unknown) => () => isHidden || isAway || action(pick(panels));
  const write = () => {
    const panel = pick(panels);
    const token = writes.length;
    const handle = panel.add.run(token);
    handle.catch(() => (writes[token].isRejected = true));
    writes.push({ token, panel, turn: panel.turn, handle });
  };
  const abortWrite = () => {
    const pending = pick(writes.filter(({ fate }) => !fate));
    if (!pending) return;
    Object.assign(pending, { fate: 'failed', endedAt: now }).handle.abort();
    stops.ask();
  };
  const weighted: [number, () => unknown][] = [
    [5, write],
    [1, abortWrite],
    [5, () => work(pick(open))],
    [14, () => deliver(pick(open))],
    [2, () => deliver(pick(open.filter(({ request }) => request.request.body)), true)],
    [2, () => (stops.ask(panels.filter((panel) => panel.pollEvery)), jasmine.clock().tick(80))],
    [1, asUser((panel) => (stops.ask([panel]), panel.ref.reload()))],
    [2, asUser((panel) => (stops.ask([panel]), panel.turn++, panel.id.update((id) => 1 - id)))],
    [2, () => hasToken.next(!hasToken.value)],
    [1, () => (isHydrating &&= random(4) > 0)],
    [1, () => hide(!isHidden)],
    [1, () => isHidden || go(!isAway)],
  ];
  if (withStops) {
    weighted.push(
      [2, asUser((panel) => stops.stopOne(panel))],
      [2, () => stops.abortReads()],
      [1, () => stops.abortEverything(pick(['abortAll', 'abortAndClear', 'root'])!)],
      [6, asUser((panel) => panel.active.update((isActive) => !isActive))],
    );
  }
  const actions = weighted.flatMap(([weight, action]) => Array(weight).fill(action));

  async function quieten() {
    for (let left = 60; open.length; left--) {
      law(left, 'All becomes quiet');
      await step(() => deliver(pick(open)));
    }
  }

  await step(() => go(false));
  for (let i = 0; i < STEPS; i++) await step(pick(actions));
  await step(() => hasToken.next(true));
  await step(() => hide(false));
  await step(() => go(false));
  await quieten();

  const live = panels.filter((panel) => panel.live);
  const lastWrite = Math.max(0, ...writes.map(({ endedAt }) => endedAt!));
  const isFresh = ({ ref, id }) =>
    ref.status() === 'resolved' &&
    ref.value().sentAt >= lastWrite &&
    `${ref.value().tokens}` === `${lists[id()]}`;
  if (withStops) await stops.wakeAll((action) => step(action).then(quieten), isFresh);
  for (const panel of live) {
    law(
      isFresh(panel),
      'Once all is quiet, a live resource shows a load begun after the last write',
    );
  }

  reads = 0;
  for (let i = 0; i < 6; i++) await step(() => app.service.cache.invalidate(config.url));
  await quieten();
  const keys = live.map(({ id, isPlain }) => (isPlain ? 'plain' : id()));
  const distinct = config.cache ? new Set(keys).size : live.length;
  law(reads === 2 * distinct, 'A burst costs two loads, and panels on one cached read share them');
  law(!app.errors.length, `Nothing is thrown: ${app.errors[0]}`);
}
