import { RouteReuseStrategy } from '@angular/router';
import { IonicRouteStrategy, provideIonicAngular } from '@ionic/angular';

export const ionicProviders = [
  provideIonicAngular(),
  { provide: RouteReuseStrategy, useClass: IonicRouteStrategy },
];
