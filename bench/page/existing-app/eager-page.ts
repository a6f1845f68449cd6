import { Component } from '@angular/core';
import { PanelGrid } from './panel-grid';

@Component({
  selector: 'app-eager-page',
  imports: [PanelGrid],
  template: '<app-panel-grid class="next" />',
})
export class EagerPage {}
