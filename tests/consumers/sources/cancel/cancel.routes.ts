import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { RouterOutlet, type Routes } from '@angular/router';
import { RequestAborterService, requestAborterInterceptor } from 'ngx-request-aborter';
import { Profile } from './profile';
import { ReactiveNameForm } from './reactive-name-form';
import { SdkOrders } from './sdk-orders';
// These files are written from docs/recipes.md.
import { SignalNameForm } from './an-async-validator-in-signal-forms';
import { Account } from './logout';
import { withToken } from './token-refresh';

@Component({
  imports: [RouterOutlet],
  template: `
    <button (click)="aborter.abortReads()">Cancel</button>
    <button (click)="aborter.abortAll()">Abort all</button>
    <button (click)="account.logOut()">Log out</button>
    <router-outlet />
  `,
})
class Toolbar {
  protected readonly aborter = inject(RequestAborterService);
  protected readonly account = inject(Account);
}

export const cancelRoutes: Routes = [
  {
    path: 'cancel',
    component: Toolbar,
    children: [
      { path: 'signal-forms', component: SignalNameForm },
      { path: 'reactive-forms', component: ReactiveNameForm },
      { path: 'sdk', component: SdkOrders },
      {
        path: 'profile',
        component: Profile,
        providers: [
          provideHttpClient(
            withInterceptors([withToken, requestAborterInterceptor({ onLeave: 'keep' })]),
          ),
        ],
      },
    ],
  },
];
