import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Inspection } from '../model/inspection';
import type { OwnerNode } from '../model/list-owners';

@Component({
  selector: 'ngx-inspector-owners',
  templateUrl: './owner-tree.html',
  styleUrls: ['./base.css', './owner-tree.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OwnerTreeView {
  /** The ids of the owner under the pointer or the focus, and of all below it. */
  readonly pointed = output<readonly number[]>();

  readonly #inspection = inject(Inspection);
  protected readonly lines = computed(() => {
    const namesakes = new Map<string, number>();
    return this.#inspection.owners().map((node) => {
      const place = (namesakes.get(node.name) ?? 0) + 1;
      namesakes.set(node.name, place);
      const label = place > 1 ? `${node.name} (${place})` : node.name;
      return { ...node, label, id: this.#inspection.idOf(node.aborter) };
    });
  });

  protected abort({ aborter, kind, gone, unabortable }: OwnerNode, list: HTMLElement): void {
    // These may have a button only for their calls, so it may go, and the focus with it.
    if (gone || unabortable || kind === 'navigation' || kind === 'custom')
      list.focus({ preventScroll: true });
    this.#inspection.abortOwner(aborter);
  }

  protected pointAt(index: number, depth: number): void {
    const rest = this.lines().slice(index);
    const end = rest.findIndex((line, offset) => offset && line.depth <= depth);
    this.pointed.emit((end < 0 ? rest : rest.slice(0, end)).map((line) => line.id));
  }
}
