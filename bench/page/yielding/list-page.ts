import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { PanelService } from '../existing-app/panel-service';
import { type Answer, type Read, urlOf } from '../panels';

/** The bundler chooses it. With a new query, the browser has to load the chunk again. */
export const CHUNK_URL = import.meta.url;

export interface ListData {
  readonly list: Read;
  readonly save: Read;
}

/** The list has a row for each save. The server answers both a read and a save with the list. */
@Component({
  selector: 'app-list-page',
  template: '<output>{{ list()?.saves }}</output><button (click)="save()">Add a row</button>',
})
export default class ListPage {
  readonly #data = inject(ActivatedRoute).snapshot.data as ListData;
  readonly #http = inject(HttpClient);
  protected readonly list = signal<Answer | undefined>(undefined);

  constructor() {
    inject(PanelService).load(this.#data.list).subscribe(this.list.set);
  }

  protected save(): void {
    this.#http.post<Answer>(urlOf(this.#data.save), {}).subscribe(this.list.set);
  }
}
