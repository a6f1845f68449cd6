import { HttpHeaders, HttpRequest } from '@angular/common/http';
import { TimeoutError, withRequestLimit } from 'ngx-request-aborter';
import { nextTask } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { openPanel, useFakeClock } from '../testing/open-panel';

const ignore = () => undefined;
const UNAVAILABLE = { status: 503, statusText: 'Unavailable' };

function start(options = {}, app: Parameters<typeof setUp>[0] = {}) {
  const { service, http, sent } = setUp(app);
  const api = service.createResource({ url: '/api/:id', ...options });
  return { service, http, sent, api, panel: openPanel().render() };
}

describe("The inspector's list of requests", () => {
  useFakeClock();

  it('shows a request while it is pending, and then as done with its duration', () => {
    const { api, http, panel } = start();
    api.get({ id: 1, q: 'a' });
    expect(panel.render().column('.address, .owner, .status')).toEqual([
      'GET /api/1?q=a | app | pending',
    ]);

    jasmine.clock().tick(1250);
    expect(panel.column('.duration')).toEqual(['1.2 s']);
    http.expectOne('/api/1?q=a').flush({});
    jasmine.clock().tick(5000);
    expect(panel.render().column('.status, .duration, button')).toEqual(['done | 1.3 s']);
  });

  it('shows requests that began before it opened, and does not claim to know their duration', () => {
    const { service, http } = setUp();
    service.createResource({ url: '/early' }).get();
    const panel = openPanel().render();
    expect(panel.column('.url, .status')).toEqual(['/early | pending']);

    jasmine.clock().tick(40);
    http.expectOne('/early').flush({});
    expect(panel.render().column('.status, .duration')).toEqual(['done | ≥ 40 ms']);
  });

  it('names the cause of a failure', () => {
    const { api, sent, panel } = start();
    const schema = {
      '~standard': {
        version: 1,
        vendor: 'test',
        validate: () => ({ issues: [{ message: 'no' }] }),
      },
    } as const;
    const controller = new AbortController();
    const views = [{}, {}, {}, { schema }, { timeout: 50 }, { signal: controller.signal }];
    views.forEach((view) => api.with(view).get().catch(ignore));
    const [refused, cut, garbled, invalid] = sent();
    refused.flush('', UNAVAILABLE);
    cut.error(new ProgressEvent('error'));
    garbled.error(new ProgressEvent('error'), { status: 200, statusText: 'OK' });
    invalid.flush({});
    jasmine.clock().tick(50);
    controller.abort(new TimeoutError());

    expect(panel.render().outcomes().reverse()).toEqual([
      'failed: HTTP 503',
      'failed: network',
      'failed: unreadable response',
      'failed: invalid response',
      'failed: timeout',
      'failed: timeout',
    ]);
  });

  it('tells why a request was never sent', () => {
    const { api, panel } = start();
    api.remove().catch(ignore);
    expect(panel.render().outcomes()).toEqual([jasmine.stringMatching(/^failed: not sent.*"id"/)]);
  });

  it('tells a superseded call from one aborted by hand', () => {
    const { api, panel } = start({ overlap: 'latest' });
    api.get({ id: 1 });
    api.get({ id: 2 }).abort();
    expect(panel.render().outcomes()).toEqual([
      'aborted: manual | Aborted',
      jasmine.stringMatching(/^aborted: superseded \| ./),
    ]);
  });

  it('shows any abort reason as text of a bounded length', () => {
    const { api, panel } = start();
    const loop: any = { step: 2 };
    loop.self = loop;
    const reasons = [
      ['closed', 'closed'],
      [0, '0'],
      [null, 'null'],
      [Symbol('stop'), 'Symbol(stop)'],
      [new Error('Logged out'), 'Logged out'],
      [loop, '{ step: 2, self: … }'],
      [Object.assign(Object.create(null), { a: 1 }), '{ a: 1 }'],
      [new Event('click'), 'Event'],
      ['x'.repeat(5000), `${'x'.repeat(300)}…`],
      [
        {
          get message() {
            throw new Error('unreadable');
          },
        },
        '',
      ],
    ];
    for (const [reason] of reasons) api.get().abort(reason);
    expect(panel.render().column('.message').reverse()).toEqual(reasons.map(([, text]) => text));
  });

  it('makes no markup of a URL or a reason', () => {
    const { service, panel } = start();
    const markup = '<img src="x"><a href="y">z</a>';
    service
      .createResource({ url: `/${markup}` })
      .get()
      .abort(markup);
    expect(panel.render().column('.url, .message')).toEqual([`/${markup} | ${markup}`]);
    expect(panel.element.querySelector('img, a')).toBeNull();
  });

  it("never shows a header's value or a body, even when an error or a reason holds one", () => {
    const { api, sent, panel } = start({ headers: { Authorization: 'secret' } });
    const headers = new HttpHeaders({ Authorization: 'secret' });
    const transformResponse = () => {
      throw new SyntaxError("'secret' is not valid");
    };
    api.save({ password: 'secret' }).catch(ignore);
    api.with({ transformResponse }).get().catch(ignore);
    api.get().abort({ sent: { Authorization: 'secret' } });
    api.get().abort(new HttpRequest('GET', '/', { headers }));
    expect(panel.render().element.outerHTML).not.toContain('secret');

    const [write, read] = sent();
    write.flush('secret', { ...UNAVAILABLE, headers });
    read.flush({});
    expect(panel.render().outcomes().slice(2)).toEqual(['failed: SyntaxError', 'failed: HTTP 503']);
    expect(panel.element.outerHTML).not.toContain('secret');
  });

  it('marks a joined call, a cache hit and a background refresh', () => {
    const { api, http, panel } = start({ cache: { maxAge: 10, staleWhileRevalidate: 1000 } });
    api.get();
    api.get();
    http.expectOne('/api').flush({});
    jasmine.clock().tick(20);
    api.get();
    expect(panel.render().outcomes()).toEqual([
      'pending | background refresh',
      'done | cache hit',
      'done | joined',
      'done',
    ]);
  });

  it('counts retries, and marks each on the bar', () => {
    const { api, http, panel } = start({ retry: { count: 2, delay: 10 } });
    api.get();
    for (let failures = 0; failures < 2; failures++) {
      http.expectOne('/api').flush('', UNAVAILABLE);
      jasmine.clock().tick(20);
    }
    http.expectOne('/api').flush({});
    expect(panel.render().outcomes()).toEqual(['done | retried 2× (HTTP 503)']);
    expect(panel.element.querySelectorAll('.retry').length).toBe(2);
  });

  it('shows a call as queued, and afterwards how long it waited', async () => {
    const { api, http, panel } = start({}, { features: [withRequestLimit(1)] });
    api.get({ id: 1 });
    api.get({ id: 2 });
    const last = api.get({ id: 3 });
    expect(panel.render().outcomes()).toEqual(['queued', 'queued', 'pending']);

    jasmine.clock().tick(30);
    http.expectOne('/api/1').flush({});
    await nextTask();
    jasmine.clock().tick(15);
    last.abort('');
    expect(panel.render().outcomes()).toEqual([
      'aborted: manual | queued 45 ms',
      'pending | queued 30 ms',
      'done',
    ]);
  });

  it('lists a call once if an earlier listener aborts it at its start', () => {
    const { service } = setUp();
    service.events.subscribe(({ type }) => type === 'start' && service.abortAll());
    const panel = openPanel();
    service.createResource({ url: '/api' }).get();
    expect(panel.render().outcomes()).toEqual(['aborted: manual | Aborted all']);
  });

  it('keeps the last 100 that ended, and every pending one', () => {
    const { api, panel } = start();
    const slow = api.get({ id: 'slow' });
    for (let id = 1; id <= 130; id++) api.get({ id }).abort();
    expect(panel.render().rows().length).toBe(101);
    expect(panel.column('.url').slice(-2)).toEqual(['/api/31', '/api/slow']);

    slow.abort();
    expect(panel.render().rows().length).toBe(100);
    expect(panel.column('.url').slice(-2)).toEqual(['/api/32', '/api/slow']);
  });

  it('draws 200 rows at most, and says how many it left out', () => {
    const { api, panel } = start();
    for (let id = 0; id < 207; id++) api.get({ id });
    expect(panel.render().rows().length).toBe(200);
    expect(panel.element.textContent).toContain('7 older not shown');
  });

  it('filters by outcome, and clears only what has ended', () => {
    const { api, http, panel } = start({ overlap: 'queue' });
    api.get({ id: 'aborted' }).abort();
    api.get({ id: 'failed' }).catch(ignore);
    http.expectOne('/api/failed').flush('', UNAVAILABLE);
    api.get({ id: 'sent' });
    api.get({ id: 'queued' });
    panel.render();

    expect(panel.press('Aborted 1').column('.url')).toEqual(['/api/aborted']);
    expect(panel.press('Failed 1').column('.url')).toEqual(['/api/failed']);
    expect(panel.press('Pending 2').column('.url')).toEqual(['/api/queued', '/api/sent']);
    expect(['All', 'Pending'].map((name) => panel.button(name).ariaPressed)).toEqual([
      'false',
      'true',
    ]);
    expect(panel.press('All 4').press('Clear').column('.url')).toEqual([
      '/api/queued',
      '/api/sent',
    ]);
  });

  it('aborts one request with its button, and keeps the focus on that row', () => {
    const { api, sent, panel } = start();
    api.save({}).catch(ignore);
    api.get({ id: 2 });
    panel.render().press('Abort POST /api');

    expect(sent().map((request) => request.cancelled)).toEqual([true, false]);
    expect(panel.outcomes()).toEqual(['pending', 'aborted: manual | Aborted in the inspector']);
    expect(document.activeElement).toBe(panel.rows()[1]);
  });

  describe('while it is paused', () => {
    it('adds and drops no row, and catches up when it is resumed', () => {
      const { api, panel } = start();
      api.get({ id: 'read' }).abort();
      panel.render().press('Pause');
      for (let id = 1; id <= 130; id++) api.get({ id }).abort();
      expect(panel.render().column('.url')).toEqual(['/api/read']);
      expect(panel.element.textContent).toContain('Newer requests: 130');

      const urls = panel.press('Resume').column('.url');
      expect([urls.length, urls[0]]).toEqual([100, '/api/130']);
      expect(panel.element.textContent).not.toContain('paused');
    });

    it('still follows, aborts and clears the rows that it has', () => {
      const { api, http, panel } = start();
      for (const id of [1, 2, 3]) api.get({ id });
      panel.render().press('Pause');
      http.expectOne('/api/1').flush({});
      panel.render().press('Abort GET /api/2');
      expect(panel.column('.status')).toEqual(['pending', 'aborted: manual', 'done']);
      expect(panel.press('Clear').column('.url')).toEqual(['/api/3']);
    });
  });

  it('draws bars on one scale, and starts again at the left after an idle time', () => {
    const { api, panel } = start();
    const first = api.get();
    jasmine.clock().tick(100);
    const second = api.get();
    jasmine.clock().tick(300);
    first.abort();
    second.abort();
    jasmine.clock().tick(60_000);
    api.get();
    jasmine.clock().tick(100);

    const bars = [...panel.render().element.querySelectorAll<HTMLElement>('.bar')];
    expect(bars.map(({ style }) => `${style.left} + ${style.width}`)).toEqual([
      '0% + 20%',
      '20% + 60%',
      '0% + 80%',
    ]);
    expect(panel.element.querySelector('.axis')!.textContent).toContain('500 ms');
  });
});
