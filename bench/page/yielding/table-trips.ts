import { CurrencyPipe, DatePipe } from '@angular/common';
import { Component, inject, type OnInit } from '@angular/core';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { verify } from '../contender';
import { PanelService } from '../existing-app/panel-service';
import type { Read } from '../panels';
import { gridOf, type Stage } from './stage';

interface Script {
  readonly trips: { readonly from: Read[]; readonly to: Read[] }[];
  readonly stay: number;
  readonly rows: number;
}

/** While it renders, the page cannot hear that the browser has sent the reads that were waiting. */
@Component({
  selector: 'app-table-page',
  imports: [CurrencyPipe, DatePipe, RouterLink],
  template: `
    <table>
      @for (row of rows; track row) {
        <tr>
          <td>
            <a [routerLink]="['/orders', row]">Order {{ row }}</a>
          </td>
          <td>{{ row * 86400000 | date: 'medium' }}</td>
          <td>{{ row * 9.95 | currency }}</td>
        </tr>
      }
    </table>
  `,
})
class TablePage implements OnInit {
  readonly #data = inject(ActivatedRoute).snapshot.data as { reads: Read[]; rows: number };
  readonly #service = inject(PanelService);
  protected readonly rows = Array.from({ length: this.#data.rows }, (_, row) => row);

  ngOnInit(): void {
    for (const read of this.#data.reads) this.#service.load(read).subscribe();
  }
}

/** The user leaves a loading page for a long table, time after time. The server does the counting. */
export async function tableTrips(stage: Stage, { trips, stay, rows }: Script) {
  for (const { from, to } of trips) {
    stage.setPages({
      from: gridOf(from),
      table: { component: TablePage, data: { reads: to, rows } },
    });
    await stage.visit('from', stay);
    await stage.visit('table');
    await stage.settle();
    verify('Rows', document.querySelectorAll('tr').length, rows);
  }
  return {};
}
