import { createEnvironmentInjector, DestroyRef, EnvironmentInjector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { AbortError, TimeoutError } from 'ngx-request-aborter';
import { forkJoin, from, type Observable, Subject, switchMap } from 'rxjs';
import { nextTask, reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

function record(stream: Observable<unknown>) {
  const seen: unknown[] = [];
  stream.subscribe({
    next: (value) => seen.push(value),
    error: (error) => seen.push(error),
    complete: () => seen.push('complete'),
  });
  return seen;
}

describe('a handle as an observable', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp()));
  const api = () => app.service.createResource({ url: '/x' });
  const cancelled = () => app.sent().map((request) => request.cancelled);

  it('emits its result and completes, to a late subscriber too', async () => {
    const handle = api().get();
    const early = record(from(handle));
    app.sent()[0].flush(1);
    const late = record(from(handle));
    await nextTask();
    expect([early, late]).toEqual([
      [1, 'complete'],
      [1, 'complete'],
    ]);
  });

  it('lets switchMap cancel a read and leave a write running', () => {
    const calls = new Subject<() => PromiseLike<unknown>>();
    record(calls.pipe(switchMap((call) => call())));
    for (const call of [api().get, api().save, api().get]) calls.next(call);
    expect(cancelled()).toEqual([true, false, false]);
  });

  it('lets takeUntilDestroyed cancel the reads of a forkJoin, and leave its write', async () => {
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    const write = api().save({});
    record(forkJoin([api().get(), write]).pipe(takeUntilDestroyed(injector.get(DestroyRef))));
    injector.destroy();
    const [saving, reading] = app.sent();
    expect(reading.cancelled).toBeTrue();
    saving.flush('saved');
    expect(await write).toBe('saved');
  });

  it('lets a failed forkJoin cancel its other reads', async () => {
    record(forkJoin([api().get(), api().get()]));
    const [first, second] = app.sent();
    first.error(new ProgressEvent('error'));
    await nextTask();
    expect(second.cancelled).toBeTrue();
  });

  it('aborts at the last unsubscribe, and only if abortOnLeave is true', () => {
    const handle = api().get();
    const [first, second] = [from(handle).subscribe(), from(handle).subscribe()];
    from(api().with({ abortOnLeave: false }).get())
      .subscribe()
      .unsubscribe();
    const [read, kept] = app.sent();
    first.unsubscribe();
    expect(read.cancelled).toBeFalse();
    second.unsubscribe();
    expect([read.cancelled, kept.cancelled]).toEqual([true, false]);
  });

  it('keeps the outer stream alive when a read is aborted, whatever the reason', async () => {
    const searches = new Subject<void>();
    const seen = record(searches.pipe(switchMap(() => api().get())));
    searches.next();
    app.service.abortAll('logout');
    await nextTask();
    searches.next();
    app.sent()[1].flush('found');
    await nextTask();
    expect(seen).toEqual(['found']);
  });

  it('errors when a write is aborted or a read times out', async () => {
    const [write, read] = [api().save({}), api().get()];
    const seen = [record(from(write)), record(from(read))];
    write.abort();
    read.abort(new TimeoutError());
    await reasonOf(read);
    await nextTask();
    expect(seen).toEqual([[jasmine.any(AbortError)], [jasmine.any(TimeoutError)]]);
  });
});
