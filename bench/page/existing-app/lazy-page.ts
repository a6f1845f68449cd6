import { Component } from '@angular/core';
import { PanelGrid } from './panel-grid';

/** The bundler chooses it. With a new query, the browser has to load the chunk again. */
export const CHUNK_URL = import.meta.url;

@Component({
  selector: 'app-lazy-page',
  imports: [PanelGrid],
  template: '<app-panel-grid class="next" />',
})
export default class LazyPage {}
