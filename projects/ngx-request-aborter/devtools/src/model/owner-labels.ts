import { signal } from '@angular/core';
import type { MagicAborter } from 'ngx-request-aborter';
import { Scope } from 'ngx-request-aborter/private';

/** Stands for one owner in the tree and in rows, without keeping it alive. */
export class OwnerLabel {
  /** Tells owners of one name apart. It is 0 until the owner has been in the tree. */
  readonly number = signal(0);

  constructor(readonly name: string) {}

  get text(): string {
    return this.number() > 1 ? `${this.name} (${this.number()})` : this.name;
  }
}

export class OwnerLabels {
  readonly #labels = new WeakMap<MagicAborter, OwnerLabel>();

  of(owner: MagicAborter): OwnerLabel {
    const label =
      this.#labels.get(owner) ?? new OwnerLabel(owner instanceof Scope ? owner.name : 'custom');
    this.#labels.set(owner, label);
    return label;
  }

  /** Each owner keeps its number, and a new one gets the lowest that no namesake in the tree has. */
  number(owners: readonly MagicAborter[]): void {
    const taken = new Set<string>();
    const claim = (name: string, number: number): boolean =>
      !taken.has(`${number} ${name}`) && !!taken.add(`${number} ${name}`);
    const unnumbered = owners
      .map((owner) => this.of(owner))
      .filter(({ name, number }) => !number() || !claim(name, number()));

    const lastGiven = new Map<string, number>();
    for (const label of unnumbered) {
      let number = (lastGiven.get(label.name) ?? 0) + 1;
      while (!claim(label.name, number)) number++;
      lastGiven.set(label.name, number);
      label.number.set(number);
    }
  }
}
