import { Component, inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { NavController, type ViewWillEnter } from '@ionic/angular';
import { injectTexts } from './inject-texts';
import { Outcomes } from './outcomes';

/** Ionic keeps this page alive under the next one, and gives it a proxy as its `ActivatedRoute`. */
@Component({
  selector: 'app-list',
  template: `<button (click)="navigation.navigateForward('/detail')">forward</button>`,
})
class List implements ViewWillEnter {
  private readonly texts = injectTexts();
  private readonly outcomes = inject(Outcomes);
  protected readonly navigation = inject(NavController);
  private entries = 0;

  constructor() {
    this.outcomes.watch('list', this.texts.get({ name: 'list' }));
    this.outcomes.watch('write', this.texts.save({ name: 'write' }, {}));
  }

  ionViewWillEnter() {
    this.outcomes.watch(`entry ${++this.entries}`, this.texts.get({ name: 'entry' }));
  }
}

@Component({
  selector: 'app-detail',
  template: `<button (click)="navigation.navigateBack('/list')">back</button>`,
})
class Detail {
  protected readonly navigation = inject(NavController);

  constructor() {
    inject(Outcomes).watch('detail', injectTexts().get({ name: 'detail' }));
  }
}

export const ionicRoutes: Routes = [
  { path: 'list', component: List },
  { path: 'detail', component: Detail },
];
