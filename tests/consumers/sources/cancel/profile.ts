import { Component } from '@angular/core';
import { requestResource } from 'ngx-request-aborter';
import { injectTexts } from './inject-texts';

@Component({
  template: `
    <p>
      profile
      {{ profile.aborted() ? 'stopped' : profile.hasValue() ? profile.value() : profile.status() }}
    </p>
    <button (click)="profile.reload()">Refresh</button>
  `,
})
export class Profile {
  private readonly texts = injectTexts();
  protected readonly profile = requestResource({
    loader: () => this.texts.get({ name: 'profile' }),
  });
}
