import { Component, signal } from '@angular/core';
import { PostgrestClient } from '@supabase/postgrest-js';
import { requestResource } from 'ngx-request-aborter';

/** This SDK has its own `fetch`, and does not throw at an abort, so the loader runs to its end. */
@Component({
  template: `
    <p>orders {{ orders.aborted() ? 'stopped' : (orders.value() ?? orders.status()) }}</p>
    <p>loaders ended: {{ ended() }}</p>
    <button (click)="orders.reload()">Refresh</button>
  `,
})
export class SdkOrders {
  private readonly database = new PostgrestClient(`${location.origin}/api`);
  protected readonly ended = signal(0);

  protected readonly orders = requestResource({
    loader: async ({ abortSignal }) => {
      const read = (table: string) => this.database.from(table).select().abortSignal(abortSignal);
      const customers = await read('customers');
      const orders = await read('orders');
      this.ended.update((count) => count + 1);
      return `${orders.data?.length} of ${customers.data?.length}`;
    },
  });
}
