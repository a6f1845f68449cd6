import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { Reports } from './reports';

@Component({
  selector: 'app-next',
  imports: [AsyncPipe],
  template: '<p>{{ title }} and {{ body | async }}</p>',
})
export class Next {
  protected readonly title = inject(ActivatedRoute).snapshot.data['title'];
  protected readonly body = inject(Reports).get('body');
}
