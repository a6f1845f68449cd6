import type { HttpContext } from '@angular/common/http';
import { Component, inject, type OnInit } from '@angular/core';
import { Outcomes } from './outcomes';
import { Reports } from './reports';

/** A page that knows nothing of the library, and never unsubscribes. */
@Component({ selector: 'app-usual', template: '<h1>Usual</h1>' })
export class Usual implements OnInit {
  private readonly reports = inject(Reports);
  private readonly lines = inject(Outcomes).lines;
  protected readonly context?: HttpContext;

  ngOnInit() {
    for (let index = 0; index < 9; index++) {
      this.reports
        .get(`slow-${index}`, this.context)
        .subscribe((text) => this.lines.update((lines) => [...lines, `got ${text}`]));
    }
  }
}
