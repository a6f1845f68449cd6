import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Inspection } from '../model/inspection';
import type { OwnerNode } from '../model/list-owners';
import type { OwnerLabel } from '../model/owner-labels';
import { HostOutline } from './host-outline';

@Component({
  selector: 'ngx-inspector-owners',
  templateUrl: './owner-tree.html',
  styleUrls: ['./base.css', './owner-tree.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OwnerTreeView {
  /** The owner under the pointer or the focus, and all below it. */
  readonly pointed = output<readonly OwnerLabel[]>();

  readonly #inspection = inject(Inspection);
  readonly #outline = inject(HostOutline);
  protected readonly lines = computed(() =>
    this.#inspection
      .owners()
      .map((node) => ({ ...node, label: this.#inspection.labels.of(node.aborter) })),
  );

  protected abort({ aborter }: OwnerNode): void {
    this.#inspection.abortOwner(aborter);
  }

  protected abortReads(): void {
    this.#inspection.abortReads();
  }

  protected pointAt(index: number, depth: number, label: OwnerLabel): void {
    const rest = this.lines().slice(index);
    const end = rest.findIndex((line, offset) => offset && line.depth <= depth);
    this.pointed.emit((end < 0 ? rest : rest.slice(0, end)).map((line) => line.label));
    this.#outline.show(label);
  }

  protected pointAway(): void {
    this.pointed.emit([]);
    this.#outline.hide();
  }
}
