import type { HttpRequest } from '@angular/common/http';
import type { RequestAborterService } from 'ngx-request-aborter';
import { recordOf } from 'ngx-request-aborter/private';

interface World {
  panels: any[];
  writes: { fate?: string; endedAt?: number; isRejected?: boolean }[];
  service: RequestAborterService;
  law(holds: unknown, name: string): void;
  now(): number;
  isInSight(): boolean;
}

/** The live model's moves that stop loads, and its laws on those and on `active`. */
export class StopRules {
  /** The panels for which nothing has asked since they were stopped. */
  readonly #stopped = new Set<unknown>();
  readonly #cleared = new Set<unknown>();
  readonly #loads = new Map<unknown, number>();
  /** The step of the last global abort, if that asked for no load by aborting a write. */
  #silencedAt?: number;

  constructor(readonly world: World) {}

  /** Something happened that may make these panels load. */
  ask(panels = this.world.panels) {
    for (const panel of panels) this.#stopped.delete(panel);
  }

  stopOne(panel) {
    // A poll that is overdue has yet to ask.
    if (!panel.pollEvery || panel.ref.isLoading()) this.#stopped.add(panel);
    panel.ref.abort();
  }

  abortReads() {
    this.#noteGlobalStop();
    this.world.service.abortReads();
  }

  abortEverything(how: string) {
    const { service, writes, panels, now } = this.world;
    this.#noteGlobalStop();
    for (const write of writes.filter(({ fate }) => !fate)) {
      Object.assign(write, { fate: 'failed', endedAt: now() });
      this.#silencedAt = undefined;
      this.ask();
    }
    if (how === 'root') return service.root.abort();
    service[how]();
    if (how !== 'abortAndClear') return;
    for (const panel of panels.filter(({ live }) => live)) {
      this.#cleared.add(panel);
      panel.turn++;
    }
  }

  checkLoads(panel, count: number) {
    const { law } = this.world;
    this.#loads.set(panel, (this.#loads.get(panel) ?? 0) + count);
    law(!count || !this.#stopped.has(panel), 'After a stop, nothing loads until something asks');
    law(!count || panel.active(), 'A resource that is not active starts nothing');
    law(!(panel.ref.aborted() && panel.ref.isLoading()), 'A resource that loads is not aborted');
  }

  checkWire(open: HttpRequest<unknown>[]) {
    const { law, writes, now } = this.world;
    const isLost = writes.some(({ fate, isRejected }) => isRejected && !fate);
    law(!isLost, 'No write is lost to abortReads()');
    if (this.#silencedAt !== now()) return;
    const hasRead = open.some((request) => request.method === 'GET' && recordOf(request));
    law(!hasRead, "A global abort leaves no call's read open");
  }

  /** Makes every panel active on a quiet server, and then reloads those that were stopped. */
  async wakeAll(settle: (action: () => unknown) => Promise<void>, isFresh: (panel) => boolean) {
    const { law, panels } = this.world;
    const isAtRest = (panel) =>
      panel.ref.aborted() || (this.#cleared.has(panel) && panel.ref.status() === 'idle');
    this.#loads.clear();
    await settle(() => panels.forEach((panel) => panel.active.set(true)));
    for (const panel of panels) {
      const isCurrent = panel.live ? isFresh(panel) : panel.ref.status() === 'resolved';
      law(this.#loads.get(panel)! <= 1, 'Becoming active costs one load at most');
      law(isCurrent || isAtRest(panel), 'A resource that became active is fresh, or says why not');
    }
    this.ask();
    await settle(() => panels.filter(isAtRest).forEach((panel) => panel.ref.reload()));
  }

  /** A load that waits because its value is outdated is not stopped, and may begin later. */
  #noteGlobalStop() {
    const { panels, isInSight, now } = this.world;
    this.#silencedAt = now();
    for (const panel of isInSight() ? panels : []) {
      const status = panel.ref.status();
      const showsAll = panel.active() && !panel.pollEvery && status !== 'reloading';
      const isRunning = status === 'loading' || (status === 'reloading' && !panel.add.pending());
      if (showsAll || isRunning) this.#stopped.add(panel);
    }
  }
}
