// A small app with the router and HttpClient. Its component is written as libraries are published,
// so that Angular's linker compiles it and no TypeScript build is needed.
import { HttpClient, provideHttpClient } from '@angular/common/http';
import * as core from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';

class App {
  constructor() {
    core.inject(HttpClient).get('/api/user').subscribe(console.log);
  }

  static ɵfac = () => new App();
  static ɵcmp = core.ɵɵngDeclareComponent({
    minVersion: '14.0.0',
    version: '21.0.0',
    ngImport: core,
    type: App,
    isStandalone: true,
    selector: 'app-root',
    template: '<router-outlet />',
    isInline: true,
    dependencies: [{ kind: 'directive', type: RouterOutlet, selector: 'router-outlet' }],
  });
}

export const start = () =>
  bootstrapApplication(App, { providers: [provideRouter([]), provideHttpClient()] });
