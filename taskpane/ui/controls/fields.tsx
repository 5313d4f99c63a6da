import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Icon } from './icon';

interface FieldProps<Value> {
  label: string;
  /** The name an economist knows it by, such as `p`. */
  symbol?: string;
  value: Value;
  onChange(value: Value): void;
}

interface TextFieldProps<Value> extends FieldProps<Value> {
  print(value: Value): string;
  /** `undefined` for text that breaks the rule. */
  parse(text: string): Value | undefined;
  rule: string;
  placeholder?: string;
  stepper?: { now: number; min: number; max: number; step(from: Value, by: number): void };
}

/** Takes effect on Enter, or when it is left. Text that breaks the rule changes nothing, and Escape brings back the value. */
export function TextField<Value>(props: TextFieldProps<Value>): JSX.Element {
  const { label, symbol, value, onChange, print, parse, rule, placeholder, stepper } = props;
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const [invalid, setInvalid] = useState(false);

  const edit = (text: string | null): void => {
    setDraft(text);
    setInvalid(false);
  };
  const commit = (): void => {
    if (draft === null) return;
    const parsed = parse(draft);
    if (parsed === undefined) return setInvalid(true);
    edit(null);
    onChange(parsed);
  };
  const step = (by: number): void => {
    edit(null);
    stepper?.step((draft === null ? undefined : parse(draft)) ?? value, by);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape' && draft !== null) edit(null);
    else if (stepper && by) step(by);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const stepButton = (by: 1 | -1): JSX.Element | undefined =>
    stepper && (
      <button
        type="button"
        tabIndex={-1}
        aria-label={`${by > 0 ? 'Increase' : 'Decrease'}: ${label}`}
        disabled={stepper.now === (by > 0 ? stepper.max : stepper.min)}
        onClick={() => step(by)}
      >
        <Icon name={by > 0 ? 'plus' : 'minus'} />
      </button>
    );
  const spin =
    stepper &&
    ({
      role: 'spinbutton',
      inputMode: 'numeric',
      'aria-valuenow': stepper.now,
      'aria-valuemin': stepper.min,
      'aria-valuemax': stepper.max,
    } as const);

  return (
    <div class="sp-field">
      <label for={id}>
        {label} {symbol && <i>{symbol}</i>}
      </label>
      <span class={stepper ? 'sp-input sp-stepper' : 'sp-input'}>
        {stepButton(-1)}
        <input
          {...spin}
          id={id}
          type="text"
          autocomplete="off"
          placeholder={placeholder}
          value={draft ?? print(value)}
          aria-invalid={invalid}
          aria-describedby={invalid ? `${id}-rule` : undefined}
          onInput={(event) => edit(event.currentTarget.value)}
          onKeyDown={onKeyDown}
          onBlur={commit}
        />
        {stepButton(1)}
      </span>
      {invalid && (
        <p id={`${id}-rule`} class="sp-rule" role="alert">
          {rule} {print(value) !== '' && `It is still ${print(value)}.`}
        </p>
      )}
    </div>
  );
}

export function parseWhole(text: string, min: number, max: number): number | undefined {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  return value >= min && value <= max ? value : undefined;
}

export function Stepper({ min, max, ...field }: FieldProps<number> & { min: number; max: number }): JSX.Element {
  const step = (from: number, by: number): void => field.onChange(Math.max(min, Math.min(max, from + by)));
  return (
    <TextField
      {...field}
      print={String}
      parse={(text) => parseWhole(text, min, max)}
      rule={`Enter a whole number from ${min} to ${max}.`}
      stepper={{ now: field.value, min, max, step }}
    />
  );
}
