import { Location } from '@angular/common';
import { afterEveryRender, DestroyRef, inject, Injectable, signal } from '@angular/core';
import { AbortError, type MagicAborter } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { Subject } from 'rxjs';
import { areSameOwners, listOwners, type OwnerNode } from './list-owners';
import { OwnerLabels } from './owner-labels';
import { RequestLog } from './request-log';

const TICK_MS = 100;

const inspectorAbort = (): AbortError => new AbortError('Aborted in the inspector');

/** Watches the app for one panel, and for as long as that panel lives. */
@Injectable()
export class Inspection {
  readonly #tree = inject(OwnerTree);
  #clock?: ReturnType<typeof setInterval>;

  readonly labels = new OwnerLabels();
  /** On the server it stays empty, so that no URL of a server's request ends up in the page. */
  readonly log = new RequestLog(this.labels, this.#tree.host.window ? this.#tree.requests.all : []);
  readonly owners = signal<readonly OwnerNode[]>([]);
  /** Emits while a call is pending. Not a signal, which would have the whole app checked. */
  readonly ticks = new Subject<void>();

  constructor() {
    if (!this.#tree.host.window) return;
    const subscription = this.#tree.events.activity.subscribe((activity) => {
      this.log.hear(activity);
      this.#runClock(!this.log.isIdle);
    });
    this.#runClock(!this.log.isIdle);
    // The tree has no events. Only a difference is written, so this render asks for no other.
    afterEveryRender(() => this.#look());
    // A route with no component renders nothing. The URL changes just before the tree does.
    const forgetUrl = inject(Location).onUrlChange(() => queueMicrotask(() => this.#look()));
    inject(DestroyRef).onDestroy(() => {
      forgetUrl();
      subscription.unsubscribe();
      this.#runClock(false);
    });
  }

  abortRequest(id: number): void {
    this.log.findPending(id)?.abort(inspectorAbort());
  }

  abortOwner(owner: MagicAborter): void {
    owner.abort(inspectorAbort());
  }

  abortReads(): void {
    this.#tree.abort(inspectorAbort(), 'reads');
  }

  #look(): void {
    this.log.followCalls();
    const owners = listOwners(this.#tree.root, this.#tree.requests.all);
    if (areSameOwners(owners, this.owners())) return;
    this.labels.number(owners.map(({ aborter }) => aborter));
    this.owners.set(owners);
  }

  #runClock(running: boolean): void {
    if (running) {
      this.#clock ??= this.#tree.host.inBackground(() => setInterval(() => this.#tick(), TICK_MS));
    } else {
      clearInterval(this.#clock);
      this.#clock = undefined;
    }
  }

  #tick(): void {
    // A refused navigation gives its calls a new owner, and renders nothing.
    this.#look();
    this.ticks.next();
  }
}
