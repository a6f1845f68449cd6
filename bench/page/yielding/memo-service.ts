import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { firstValueFrom, type Observable, shareReplay } from 'rxjs';
import type { PanelService } from '../existing-app/panel-service';
import { type Answer, type Read, urlOf } from '../panels';

/** Keeps each read in a memo, which a later page joins if it asks for the same one. */
@Injectable({ providedIn: 'root' })
export class MemoService implements PanelService {
  readonly #memos = new Map<string, Observable<Answer>>();
  readonly #http = inject(HttpClient);

  load(read: Read): Observable<Answer> {
    const memo =
      this.#memos.get(read.name) ?? this.#http.get<Answer>(urlOf(read)).pipe(shareReplay(1));
    this.#memos.set(read.name, memo);
    return memo;
  }

  /** Waits until every read so far has its answer, and then forgets them. */
  async drain(): Promise<void> {
    await Promise.all([...this.#memos.values()].map((memo) => firstValueFrom(memo)));
    this.#memos.clear();
  }
}
