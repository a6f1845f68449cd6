import { HttpEventType, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { RequestAborterService, requestAborterInterceptor } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { provideChangeDetection } from '../../testing/set-up';
import { openPanel, useFakeClock } from '../testing/open-panel';

function start() {
  TestBed.configureTestingModule({
    providers: [
      provideChangeDetection(),
      provideHttpClient(withInterceptors([requestAborterInterceptor()])),
      provideHttpClientTesting(),
    ],
  });
  const panel = openPanel();
  const log = TestBed.runInInjectionContext(() => createStream({ url: '/log', format: 'ndjson' }));
  const items = log.open()[Symbol.asyncIterator]();
  return { panel, items, http: TestBed.inject(HttpTestingController) };
}

describe('The inspector, with a stream', () => {
  useFakeClock();

  it('counts its items as they come, and can abort it', async () => {
    const { panel, items, http } = start();
    expect(panel.render().outcomes()).toEqual(['pending | stream: 0 items']);

    const request = http.expectOne('/log');
    request.event({ type: HttpEventType.DownloadProgress, loaded: 4, partialText: '1\n2\n' });
    await items.next();
    jasmine.clock().tick(100);
    expect(panel.render().outcomes()).toEqual(['pending | stream: 1 item']);

    await items.next();
    expect(panel.press('Abort GET /log').outcomes()).toEqual([
      'aborted: manual | stream: 2 items | Aborted in the inspector',
    ]);
    await expectAsync(items.next()).toBeRejected();
    expect(request.cancelled).toBeTrue();
  });

  it('does not let it squeeze the bars of other requests', () => {
    const { panel, http } = start();
    jasmine.clock().tick(5000);
    TestBed.inject(RequestAborterService).createResource({ url: '/short' }).get();
    jasmine.clock().tick(50);
    http.expectOne('/short').flush({});

    const bars = panel.render().element.querySelectorAll<HTMLElement>('.bar');
    expect([...bars].map(({ style }) => style.width)).toEqual(['50%', '100%']);
  });
});
