import { HTTP_INTERCEPTORS, HttpClientModule, HttpXsrfTokenExtractor } from '@angular/common/http';
import { NgModule } from '@angular/core';
import { SignIn } from './sign-in';

export const ownXsrfToken = {
  provide: HttpXsrfTokenExtractor,
  useValue: { getToken: () => 'own-token' },
};

@NgModule({
  imports: [HttpClientModule],
  providers: [ownXsrfToken, { provide: HTTP_INTERCEPTORS, useClass: SignIn, multi: true }],
})
export class CoreModule {}
