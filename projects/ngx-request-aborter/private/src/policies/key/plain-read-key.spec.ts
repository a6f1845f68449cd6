import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, requestContext } from 'ngx-request-aborter';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp } from '../../../../testing/policy-app';

describe('The key of a plain read', () => {
  useCountedClock(1893456000000);
  afterEach(() => localStorage.clear());

  function start() {
    const app = policyApp({ interceptors: [requestAborterInterceptor()] });
    const context = requestContext({ cache: { name: 'items', storageMode: 'localStorage' } });
    const bodies: unknown[] = [];
    /** Returns the requests that it took. */
    const read = (headers: Record<string, string>) => {
      const events = TestBed.inject(HttpClient).get('/items/7', { context, headers });
      events.subscribe((body) => bodies.push(body));
      return app.sent().map((each) => (each.flush({ id: 7 }), each.request));
    };
    return { read, bodies };
  }

  const tracing =
    'traceparent tracestate baggage sentry-trace b3 X-B3-SpanId X-Request-ID Request-Id ' +
    'X-Correlation-Id X-Amzn-Trace-Id uber-trace-id x-datadog-parent-id X-Cloud-Trace-Context';
  for (const name of tracing.split(' ')) {
    it(`leaves out ${name}, which is still sent`, () => {
      const { read } = start();
      expect(read({ [name]: 'one' })[0].headers.get(name)).toBe('one');
      expect([read({ [name]: 'two' }), read({})]).toEqual([[], []]);
    });
  }

  for (const name of ['Authorization', 'X-Tenant-Id', 'X-Change-Request-Id']) {
    it(`holds ${name}`, () => {
      const { read } = start();
      read({ traceparent: 'one', [name]: 'one' });
      expect(read({ traceparent: 'one', [name]: 'two' }).length).toBe(1);
    });
  }

  // Browsers hold records under these keys. If one stops opening, mend the code and not the sample.
  const SAMPLES: [string, Record<string, string>][] = [
    ['3dd5a868c43d4413a1b05197f7c1f2f0', {}],
    ['8c04eb81b57d2469c2f3fb40cf704121', { 'X-Correlation-Id': 'shop' }],
  ];
  for (const [hash, headers] of SAMPLES) {
    it(`opens a record of version 1: ${JSON.stringify(headers)}`, () => {
      const record = '{"v":1,"time":1893456000000,"url":"/items/7","status":200,"body":"stored"}';
      localStorage.setItem(`ngx-request-aborter:"items":${hash}`, record);
      const { read, bodies } = start();
      expect([read(headers), bodies]).toEqual([[], ['stored']]);
    });
  }
});
