import { Component } from '@angular/core';
import { requestContext } from 'ngx-request-aborter';
import { Usual } from './usual';

/** The usual page, after it has chosen to let its reads yield. */
@Component({ selector: 'app-yielding', template: '<h1>Yielding</h1>' })
export class Yielding extends Usual {
  protected override readonly context = requestContext({ onLeave: 'yield' });
}
