import { httpResource } from '@angular/common/http';
import {
  ApplicationRef,
  Component,
  createComponent,
  type ComponentRef,
  inject,
  InjectionToken,
  Injector,
  type Resource,
} from '@angular/core';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { type Contenders, verify } from './contender';
import { ngAdd, noLibrary, type Providers } from './start-app';
import { startCaller } from './start-caller';
import { HoldingBackend, type Server } from './stub-backend';
import { nextTask } from './time-loop';

type ServerResource = Resource<Server | undefined>;

const LOAD = new InjectionToken<() => ServerResource>('Load');

@Component({ selector: 'app-panel', template: '' })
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

const injectServers = (url: '/api/servers/:id') =>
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
