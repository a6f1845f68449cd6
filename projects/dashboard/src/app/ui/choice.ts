import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';

/** A row of radio buttons. */
@Component({
  selector: 'app-choice',
  host: { class: 'segments', role: 'radiogroup', '[attr.aria-label]': 'label()' },
  template: `
    @for (option of options(); track option.value) {
      <label>
        <input
          type="radio"
          [name]="label()"
          [checked]="option.value === value()"
          (change)="value.set(option.value)"
        />
        {{ option.label }}
      </label>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Choice<T> {
  readonly label = input.required<string>();
  readonly options = input.required<readonly { label: string; value: T }[]>();
  readonly value = model.required<T>();
}
