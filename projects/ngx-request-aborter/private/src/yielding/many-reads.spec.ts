import { numbered } from '../../../testing/fake-network';
import { stopApps } from '../../../testing/start-app';
import { startYieldApp } from '../../../testing/yield-app';
import { PlainRequest } from '../../../src/lib/interceptor/plain-request';
import { PatternSet } from './path-pattern';

describe('With many old and new reads open,', () => {
  afterEach(stopApps);

  /** How often `method` is called while the oldest read is answered. */
  async function callsForAnAnswer(count: number, connections: number, of: any, method: string) {
    const app = await startYieldApp({ onLeave: 'yield', connections });
    app.getAll(numbered('old', count));
    await app.go('/b');
    await app.ask(...numbered('new', count));
    const spy = (jasmine.isSpy(of[method]) ? of[method] : spyOn(of, method)).and.callThrough();
    spy.calls.reset();
    await app.network.answer('old1');
    return spy.calls.count();
  }

  it('an answer looks at none of the others while all have a connection', async () => {
    expect(await callsForAnAnswer(200, Infinity, PlainRequest.prototype, 'standing')).toBe(0);
  });

  it('an answer does not compare each with each while some are held', async () => {
    const few = await callsForAnAnswer(20, 6, PatternSet.prototype, 'hasLike');
    const many = await callsForAnAnswer(200, 6, PatternSet.prototype, 'hasLike');
    expect(few).toBeGreaterThan(0);
    expect(many / few).toBeLessThan(12);
  });
});
