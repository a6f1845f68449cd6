import { AbortError, requestContext } from 'ngx-request-aborter';
import { shareReplay } from 'rxjs';
import { record } from '../../testing/fake-network';
import { nextTask, reasonOf } from '../../testing/promises';
import { stopApps } from '../../testing/start-app';
import { startYieldApp } from '../../testing/yield-app';

const using = (options) => ({ context: requestContext(options) });
const anAbort = jasmine.any(AbortError);

describe('abortAndClear()', () => {
  afterEach(stopApps);

  it('fails the plain reads that are open, held or waiting to be delivered, and sends none later', async () => {
    const app = await startYieldApp({ connections: 1 });
    const reads = app.getAll(['wire', 'held', 'list?old']);
    await app.go('/b');
    await app.ask('other').then(([read]) => reads.push(read));
    reads.push(app.get('list?new'), app.get('aborting', using({ onLeave: 'abort' })));
    await app.respond('/list?new');
    const sent = [...app.network.sent];
    app.service.abortAndClear();
    await nextTask();

    expect(reads.map(({ seen }) => seen)).toEqual(Array(6).fill([anAbort]));
    expect([app.network.open, app.network.sent, app.service.pending()]).toEqual([[], sent, 0]);
  });

  it('aborts calls and empties the cache, and spares kept reads and plain writes', async () => {
    const app = await startYieldApp();
    app.root.read('cached', { cache: true });
    await app.network.answer('cached', {});
    const call = app.root.write('call');
    app.get('kept', using({ onLeave: 'keep' }));
    record(app.http.post('/write', {}));
    app.service.abortAndClear();
    app.root.read('cached', { cache: true });
    expect([await reasonOf(call), app.network.open]).toEqual([
      anAbort,
      ['kept', 'write', 'cached'],
    ]);
  });

  it('lets a shareReplay memo load again for the next user', async () => {
    const app = await startYieldApp();
    const memo = app.http.get('/me').pipe(shareReplay(1));
    record(memo);
    app.service.abortAndClear();
    const { seen } = record(memo);
    await app.network.answer('me');
    expect(seen).toEqual(['me', 'complete']);
  });
});
