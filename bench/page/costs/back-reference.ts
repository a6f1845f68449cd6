import { inject } from '@angular/core';
import { RequestAborterService, typed } from 'ngx-request-aborter';
import { type Contenders, verify } from '../contender';
import { ngAdd } from '../start-app';
import { startCaller } from '../start-caller';
import { BodyBackend } from './body-backend';

interface List {
  rows: { id: number; name: string; tags: string[]; list?: List }[];
}

/** Takes in a list, and returns what gives a copy of it. */
type Keep = (list: List) => Promise<() => List | PromiseLike<List>>;

function contender(start: () => Keep | Promise<Keep>, hasCycle: boolean) {
  return async () => {
    const keep = await start();
    return async ({ size, operations }: { size: number; operations: number }) => {
      const list: List = {
        rows: Array.from({ length: size }, (_, id) => ({ id, name: `web-${id}`, tags: ['eu'] })),
      };
      if (hasCycle) list.rows.at(-1)!.list = list;
      const read = await keep(list);

      const start = performance.now();
      for (let i = 0; i < operations; i++) {
        const copy = await read();
        verify('A copy', copy.rows[0] !== list.rows[0], true);
        verify('Its cycle', copy.rows.at(-1)?.list === copy, hasCycle);
      }
      return { ms: performance.now() - start };
    };
  };
}

async function startCache(): Promise<Keep> {
  const [backend, lists] = await startCaller(BodyBackend, ngAdd(), () =>
    inject(RequestAborterService).createResource({
      url: '/api/list',
      schema: typed<List>(),
      cache: { maxAge: 3_600_000 },
    }),
  );
  return async (list) => {
    backend.makeBody = () => list;
    await lists.with({ refresh: true }).get();
    backend.makeBody = () => verify('A cache hit', false, true);
    return () => lists.get();
  };
}

export const backReference: Contenders = {
  'a hit': contender(startCache, true),
  'a hit with no back-reference': contender(startCache, false),
  structuredClone: contender(() => async (list) => () => structuredClone(list), true),
};
