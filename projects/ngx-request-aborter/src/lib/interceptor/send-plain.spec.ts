import { startPlainApp } from '../../../testing/fake-network';
import { stopApps } from '../../../testing/start-app';

describe('A plain POST that may yield', () => {
  afterEach(stopApps);

  it('keeps the body that it had, also inside a class instance', async () => {
    class Filter {
      page = 1;
    }
    const app = await startPlainApp({}, { onLeave: 'yield', safe: () => true });
    const filter = new Filter();
    app.http.post('/search', { filter }).subscribe();
    filter.page = 2;
    // This is the request that a cut would send again.
    expect(app.network.find('search').request.serializeBody()).toBe('{"filter":{"page":1}}');
  });
});
