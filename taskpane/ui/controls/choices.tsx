import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';

export interface Choice<Value extends string> {
  value: Value;
  text: string;
  detail?: string;
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  choices: readonly Choice<Value>[];
  onChange(value: Value): void;
}

/** `inline` reads as text and `wide` fills the row, both with the label hidden. Otherwise it stands beside its label. */
export function Select<Value extends string>(
  props: ChoiceProps<Value> & { look?: 'inline' | 'wide'; symbol?: string },
): JSX.Element {
  const { label, symbol, value, choices, onChange, look } = props;
  const id = useId();
  return (
    <div class={look ? `sp-select-${look}` : 'sp-field'}>
      <label for={id} class={look ? 'sp-hidden' : undefined}>
        {label} {symbol && <i>{symbol}</i>}
      </label>
      <span class="sp-select">
        <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
          {choices.map((choice) => (
            <option value={choice.value}>{choice.text}</option>
          ))}
        </select>
      </span>
    </div>
  );
}

/** Radio buttons, drawn as one bar of segments or as a stack of cards. */
export function Radios<Value extends string>(props: ChoiceProps<Value> & { look: 'segments' | 'cards' }): JSX.Element {
  const { label, value, choices, onChange, look } = props;
  const name = useId();
  return (
    <div class={`sp-${look}`} role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label>
          <input type="radio" name={name} checked={choice.value === value} onChange={() => onChange(choice.value)} />
          <span>
            <b>{choice.text}</b>
            {choice.detail && <small>{choice.detail}</small>}
          </span>
        </label>
      ))}
    </div>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}): JSX.Element {
  return (
    <label class="sp-checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

interface ChipProps {
  pressed: boolean;
  onChange(pressed: boolean): void;
  tone?: 'warning';
  label?: string;
  children: ComponentChildren;
}

/** A switch that changes what a list shows. */
export function Chip({ pressed, onChange, tone, label, children }: ChipProps): JSX.Element {
  return (
    <button
      type="button"
      class={tone ? `sp-chip sp-chip-${tone}` : 'sp-chip'}
      aria-pressed={pressed}
      aria-label={label}
      title={label}
      onClick={() => onChange(!pressed)}
    >
      {children}
    </button>
  );
}
