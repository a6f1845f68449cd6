import { httpResource } from '@angular/common/http';
import {
  ApplicationRef,
  Component,
  createComponent,
  type ComponentRef,
  inject,
  InjectionToken,
  Injector,
  type WritableResource,
  ChangeDetectionStrategy,
} from '@angular/core';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { type Contenders, verify } from './contender';
import { ngAdd, noLibrary, type Providers } from './start-app';
import { startCaller } from './start-caller';
import { HoldingBackend, type Server } from './stub-backend';
import { nextTask } from './time-loop';

type ServerResource = Pick<WritableResource<Server | undefined>, 'value' | 'reload'>;

const LOAD = new InjectionToken<() => ServerResource>('Load');

@Component({ selector: 'app-panel', template: '', changeDetection: ChangeDetectionStrategy.OnPush })
class Panel {
  readonly server = inject(LOAD)();
}

/** Adds components with one resource each to the page, and lets them start loading. */
function injectAddPanels(load: (id: number) => ServerResource) {
  const app = inject(ApplicationRef);
  const parent = inject(Injector);
  return async (size: number): Promise<ComponentRef<Panel>[]> => {
    const panels = Array.from({ length: size }, (_, id) => {
      const providers = [{ provide: LOAD, useValue: () => load(id) }];
      const elementInjector = Injector.create({ parent, providers });
      const panel = createComponent(Panel, { environmentInjector: app.injector, elementInjector });
      app.attachView(panel.hostView);
      return panel;
    });
    app.tick();
    await nextTask();
    return panels;
  };
}

const injectServers = (url: '/api/servers/:id' | '/api/alerts/:id') =>
  inject(RequestAborterService).createResource({ url, schema: typed<Server>() });

function destroying(load: (id: number) => ServerResource, providers: () => Providers) {
  return async () => {
    const [backend, addPanels] = await startCaller(HoldingBackend, providers(), () =>
      injectAddPanels(load),
    );
    return async ({ size }: { size: number }) => {
      backend.hold();
      const panels = await addPanels(size);
      verify('Open before', backend.open, size);
      const start = performance.now();
      for (const panel of panels) panel.destroy();
      await nextTask();
      const ms = performance.now() - start;
      verify('Open after', backend.open, 0);
      return { ms };
    };
  };
}

export const destroy: Contenders = {
  requestResource: destroying((id) => {
    const servers = injectServers('/api/servers/:id');
    return requestResource({ loader: () => servers.get({ id }) });
  }, ngAdd),
  httpResource: destroying((id) => httpResource<Server>(() => `/api/servers/${id}`), noLibrary),
};

const REACHED = 5;

/** Times rounds in which the first few panels load again, with the change detection they need. */
function reloading(
  load: (id: number) => ServerResource,
  injectReload: () => (reached: ServerResource[]) => void,
  providers: () => Providers,
) {
  return async () => {
    const [backend, { app, addPanels, reload }] = await startCaller(
      HoldingBackend,
      providers(),
      () => ({
        app: inject(ApplicationRef),
        addPanels: injectAddPanels(load),
        reload: injectReload(),
      }),
    );
    return async ({ size, operations }: { size: number; operations: number }) => {
      const panels = await addPanels(size);
      await app.whenStable();
      const reached = panels.slice(0, REACHED).map(({ instance }) => instance.server);
      backend.requests = 0;
      let renewed = 0;
      const start = performance.now();
      for (let i = 0; i < operations; i++) {
        const before = reached.map(({ value }) => value());
        reload(reached);
        app.tick();
        await nextTask();
        renewed += reached.filter(
          ({ value }, id) => value()?.id === id && value() !== before[id],
        ).length;
      }
      const ms = performance.now() - start;
      verify('New values', renewed, operations * REACHED);
      verify('Requests', backend.requests, operations * REACHED);
      for (const panel of panels) panel.destroy();
      return { ms };
    };
  };
}

export const invalidate: Contenders = {
  'live resources': reloading(
    (id) => {
      const servers = injectServers(id < REACHED ? '/api/alerts/:id' : '/api/servers/:id');
      return requestResource({ loader: () => servers.get({ id }), live: true });
    },
    () => {
      const { cache } = inject(RequestAborterService);
      return () => cache.invalidate('/api/alerts/:id');
    },
    ngAdd,
  ),
  'httpResource, reloaded by hand': reloading(
    (id) => httpResource<Server>(() => `/api/servers/${id}`),
    () => (reached) => reached.forEach((resource) => resource.reload()),
    noLibrary,
  ),
};
