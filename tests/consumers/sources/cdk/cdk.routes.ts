import { Dialog, DialogRef } from '@angular/cdk/dialog';
import { Component, inject, ViewContainerRef } from '@angular/core';
import { RouterLink, type Routes } from '@angular/router';
import { injectTexts } from './inject-texts';
import { Outcomes } from './outcomes';

@Component({
  selector: 'app-editor',
  imports: [RouterLink],
  template: `
    <button (click)="dialog.close()">close</button>
    <button routerLink="/home">leave</button>
  `,
})
class Editor {
  protected readonly dialog = inject(DialogRef);

  constructor() {
    const [outcomes, texts] = [inject(Outcomes), injectTexts()];
    outcomes.watch('dialog', texts.get({ name: 'dialog' }));
    outcomes.watch('write', texts.save({ name: 'write' }, {}));
  }
}

@Component({
  selector: 'app-opener',
  template: `
    <button (click)="open()">open</button>
    <button (click)="open(container)">open in page</button>
  `,
})
class Opener {
  private readonly dialog = inject(Dialog);
  protected readonly container = inject(ViewContainerRef);

  constructor() {
    inject(Outcomes).watch('page', injectTexts().get({ name: 'page' }));
  }

  protected open(viewContainerRef?: ViewContainerRef) {
    this.dialog.open(Editor, { viewContainerRef });
  }
}

export const cdkRoutes: Routes = [{ path: 'opener', component: Opener }];
