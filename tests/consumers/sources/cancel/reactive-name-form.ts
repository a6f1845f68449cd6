import { Component } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormControl, ReactiveFormsModule, Validators } from '@angular/forms';
// This file is written from docs/recipes.md.
import { injectNameValidator } from './an-async-validator-in-reactive-forms';

@Component({
  imports: [ReactiveFormsModule],
  template: `
    <input aria-label="Name" [formControl]="name" />
    @if (status() === 'INVALID' && name.value) {
      <p>{{ name.hasError('taken') ? 'The name is taken.' : 'The name was not checked.' }}</p>
      <button (click)="name.updateValueAndValidity()">Check again</button>
    }
    <button [disabled]="status() !== 'VALID'">Save</button>
  `,
})
export class ReactiveNameForm {
  protected readonly name = new FormControl('', Validators.required, injectNameValidator());
  protected readonly status = toSignal(this.name.statusChanges);
}
