import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  type AbortablePromise,
  type RequestHandle,
  requestMutation,
  requestResource,
} from 'ngx-request-aborter';
import { setUp } from '../../../testing/set-up';

interface Todo {
  id: number;
  title: string;
}

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** It compiles only if the value has exactly that type. */
const is =
  <Expected>() =>
  <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]) => {
    expect(mismatch.length).toBe(0);
    return value;
  };

describe('the types of requestMutation', () => {
  it('flow from run and target into apply, with no annotation', () => {
    const api = setUp().service.createResource<Todo>({ url: '/todos/:id' });
    TestBed.runInInjectionContext(() => {
      const list = requestResource({ loader: () => api.query() });
      const count = requestResource({ loader: async () => 1, defaultValue: 0 });
      const run = (todo: Todo) => api.save(todo);

      const one = requestMutation({
        run,
        optimistic: {
          target: list,
          apply: (todos, todo) => [...is<Todo[]>()(todos), is<Todo>()(todo)],
        },
      });
      const several = requestMutation({
        run: (todo: Todo) => api.save(todo),
        optimistic: [
          { target: list, apply: (todos, todo) => [...is<Todo[]>()(todos), is<Todo>()(todo)] },
          { target: count, apply: (total, todo) => is<number>()(total) + is<Todo>()(todo).id },
        ],
      });
      const bare = requestMutation({ run: async () => 'done' });

      is<RequestHandle<Todo>>()(one.run({ id: 1, title: '' }));
      is<Todo | undefined>()(several.value());
      is<AbortablePromise<string>>()(bare.run());
      expect([one.pending(), count.value()]).toEqual([1, 0]);

      const refused = () => {
        // @ts-expect-error The input is a Todo.
        one.run('title');
        // @ts-expect-error `apply` gives the target's type.
        requestMutation({ run, optimistic: { target: count, apply: () => 'many' } });
        // @ts-expect-error In a list too.
        requestMutation({ run, optimistic: [{ target: count, apply: () => 'many' }] });
        // @ts-expect-error A signal is no target.
        requestMutation({ run, optimistic: { target: signal(1), apply: (n) => n } });
        // @ts-expect-error `run` gives a promise.
        requestMutation({ run: () => 1 });
        // @ts-expect-error There is no such event.
        requestResource({ loader: () => api.query(), reloadOn: ['focus'] });
      };
      expect(refused).toThrow();
    });
  });
});
