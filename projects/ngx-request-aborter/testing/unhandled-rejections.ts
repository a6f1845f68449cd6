import { nextTask } from './promises';
import { hasZone } from './set-up';

/** The reasons that are reported as unhandled after `work`, by zone.js or by the browser. */
export async function unhandledRejectionsOf(work: () => unknown): Promise<unknown[]> {
  const reasons: unknown[] = [];
  if (hasZone) {
    const onHandleError = (_parent, _current, _target, error) => void reasons.push(error);
    (globalThis as any).Zone.current.fork({ name: 'unhandled', onHandleError }).run(work);
    await nextTask();
    return reasons;
  }
  await jasmine.spyOnGlobalErrorsAsync(async (report) => {
    // Reports come in order, so once this one is in, all are.
    const last = new Error('The last unhandled rejection');
    const allReported = new Promise<void>((done) => {
      report.and.callFake((reason) => void (reason === last ? done() : reasons.push(reason)));
    });
    work();
    await nextTask();
    Promise.reject(last);
    await allReported;
  });
  return reasons;
}
