import {
  Component,
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  Injectable,
  type OnDestroy,
  type OnInit,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ActivatedRoute, RouterOutlet } from '@angular/router';
import {
  injectAbortScope,
  RequestAborterService,
  requestResource,
  toAbortable,
} from 'ngx-request-aborter';
import { merge } from 'rxjs';
import { Caller, Callers } from './caller';
import { Census } from './census';
import { Dice } from './dice';
import { Referee } from './referee';
import { injectRestingItem } from './resting-item';
import { WorkCaller } from './work-caller';

/** What the user has chosen, apart from the URL. */
@Injectable({ providedIn: 'root' })
export class Choices {
  readonly id = signal(0);
  readonly showsPanel = signal(true);
  readonly seesPanel = signal(true);
}

/** A component that calls as it is created, as its params change and as it is destroyed. */
@Directive()
abstract class Busy implements OnInit, OnDestroy {
  protected readonly dice = inject(Dice);
  protected readonly census = inject(Census);
  protected readonly choices = inject(Choices);
  readonly #destroyRef = inject(DestroyRef);
  readonly #callers = inject(Callers);
  readonly #scope = injectAbortScope();
  #visit = 0;

  readonly #watchVisit = () => {
    const visit = this.#visit;
    return () => visit === this.#visit && !this.#destroyRef.destroyed;
  };
  protected readonly caller = new Caller(this.#watchVisit, this.#scope);
  readonly #workCaller = new WorkCaller(this.#watchVisit, { isComponent: true });

  constructor() {
    this.census.watch('component', this);
    this.#callers.present.add(this.caller);
    this.#callers.working.add(this.#workCaller);
    const params = inject(ActivatedRoute).pathFromRoot.map((route) => route.params);
    let isListening = false;
    merge(...params)
      .pipe(takeUntilDestroyed())
      .subscribe(() => {
        if (!isListening) return;
        this.#visit++;
        this.caller.read();
      });
    isListening = true;
    this.caller.act();
  }

  ngOnInit(): void {
    const timer = setInterval(() => undefined, 600_000);
    this.#scope.collect(toAbortable({}, () => clearInterval(timer)));
    this.caller.act();
  }

  ngOnDestroy(): void {
    this.#callers.present.delete(this.caller);
    this.#callers.working.delete(this.#workCaller);
    if (this.dice.oneIn(8)) this.#workCaller.act();
    if (this.dice.oneIn(4)) this.caller.write();
    if (this.dice.oneIn(4)) this.caller.read();
  }
}

@Component({
  selector: 'app-panel',
  template: '{{ shownIds() }}',
  host: { style: 'position: fixed', '[style.top]': 'choices.seesPanel() ? "0" : "300vh"' },
})
class Panel extends Busy {
  readonly #item = requestResource({
    params: this.choices.id,
    loader: ({ params }) => this.caller.read(undefined, params),
    pollEvery: this.dice.pick([undefined, 15, 600_000]),
  });
  readonly #items = [this.#item, injectRestingItem(this.choices.id, this.caller)];
  protected readonly shownIds = computed(() =>
    this.#items.flatMap((item) => (item.hasValue() ? [item.value().id] : [])),
  );

  constructor() {
    super();
    const referee = inject(Referee);
    for (const item of this.#items) this.census.watch('requestResource', item);
    effect(() => {
      const [shown, chosen] = [this.shownIds(), this.choices.id()];
      const law = 'A requestResource shows the value for its params';
      referee.require(
        shown.every((id) => id === chosen),
        law,
        { shown, chosen },
      );
    });
  }
}

@Component({
  selector: 'app-page',
  imports: [Panel, RouterOutlet],
  template: `
    @if (choices.showsPanel()) {
      <app-panel />
    }
    <router-outlet />
  `,
})
export class Page extends Busy {}

@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: '{{ pending() }} <router-outlet /> <router-outlet name="side" />',
})
export class Shell {
  protected readonly pending = inject(RequestAborterService).pending;
}
