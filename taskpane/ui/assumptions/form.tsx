/** One assumption, as a sentence to complete. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { AssumptionView, TableSeries, TableView } from '../../engine/views';
import type { AssumptionRow } from '../../sheet/assumptions';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { parseAmount, printAmount } from '../words';
import { isShare, phraseOf, phrasesFor } from './phrases';

interface FormProps {
  table: TableView;
  series: TableSeries;
  isPercent: boolean;
  /** The assumption that is being changed. */
  old?: AssumptionView;
  /** Resolves with what is wrong, if anything is. */
  onSave(row: Partial<AssumptionRow>): Promise<string | void>;
  onCancel(): void;
}

export function AssumptionForm({ table, series, isPercent, old, onSave, onCancel }: FormProps): JSX.Element {
  const { unit, nearby } = table;
  const phrases = phrasesFor(unit);
  const others = table.series.filter(({ ref }) => ref !== series.ref);
  const [draft, setDraft] = useState(() => {
    const { sign, words } = old ? phraseOf(old, unit) : phrases[0];
    const amount =
      typeof old?.amount === 'number' ? printAmount(sign * old.amount, isPercent || isShare(old.change)).replace(/\s?%/, '') : '';
    const from = old?.from.key ?? nearby.find(({ isOpen }) => isOpen)?.key ?? '';
    return { amount, words, from, to: old?.to?.key ?? '', of: old?.of || others[0]?.name, note: old?.note ?? '' };
  });
  const [problem, setProblem] = useState('');
  const [busy, setBusy] = useState(false);
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    first.current?.focus();
    first.current?.form?.scrollIntoView({ block: 'nearest' });
  }, []);

  const set = (changes: Partial<typeof draft>): void => (setDraft({ ...draft, ...changes }), setProblem(''));
  const { change, sign } = phrases.find(({ words }) => words === draft.words) ?? phrases[0];
  const periods = [
    ...[old?.from, old?.to].flatMap((end) => (end && !nearby.some(({ key }) => key === end.key) ? [end] : [])),
    ...nearby,
  ];
  const later = periods.slice(periods.findIndex(({ key }) => key === draft.from));
  const to = later.some(({ key }) => key === draft.to) ? draft.to : '';

  async function save(): Promise<void> {
    const typed = parseAmount(draft.amount, isPercent || isShare(change));
    const isSame = change === 'share' && draft.amount.trim() === '';
    if (typed === undefined && !isSame)
      return setProblem(`Enter a number, such as ${isShare(change) ? 5 : printAmount(18_000, false)}.`);
    if (change === 'total' && to === '') return setProblem(`Choose the last ${unit} of the total.`);
    setBusy(true);
    // A period that is as it was keeps the user's own spelling on the sheet.
    const span = { ...(draft.from !== old?.from.key && { from: draft.from }), ...(to !== old?.to?.key && { to }) };
    const amount = typed === undefined ? 'same' : sign * typed;
    setProblem(
      (await onSave({ change, amount, ...span, of: change === 'share' ? draft.of : '', note: draft.note.trim() })) ?? '',
    );
    setBusy(false);
  }

  const text = (name: 'amount' | 'note', label: string, placeholder: string): JSX.Element => (
    <span class="sp-input">
      <input
        ref={name === 'amount' ? first : undefined}
        type="text"
        autocomplete="off"
        aria-label={label}
        placeholder={placeholder}
        value={draft[name]}
        onInput={(event) => set({ [name]: event.currentTarget.value })}
      />
    </span>
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') onCancel();
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement && !busy) void save();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const offered = phrases.filter((phrase) => phrase.change !== 'share' || others.length > 0);
  return (
    <form class="sp-section sp-assume" aria-label="What you know" onKeyDown={onKeyDown}>
      <div class="sp-assume-amount">
        {text('amount', 'Amount', change === 'share' ? 'same' : 'Amount')}
        <Select
          look="wide"
          label="Change"
          value={draft.words}
          choices={offered.map(({ words }) => ({ value: words, text: words }))}
          onChange={(words) => set({ words })}
        />
      </div>
      {change === 'share' && (
        <Select
          look="wide"
          label="Of"
          value={draft.of}
          choices={others.map(({ name }) => ({ value: name, text: `of ${name}` }))}
          onChange={(of) => set({ of })}
        />
      )}
      <div class="sp-assume-span">
        <Select
          look="wide"
          label="From"
          value={draft.from}
          choices={periods.map(({ key, label }) => ({ value: key, text: `from ${label}` }))}
          onChange={(from) => set({ from })}
        />
        <Select
          look="wide"
          label="To"
          value={to}
          choices={[
            { value: '', text: change === 'total' ? 'to…' : 'with no end' },
            ...later.map(({ key, label }) => ({ value: key, text: `to ${label}` })),
          ]}
          onChange={(key) => set({ to: key })}
        />
      </div>
      {text('note', 'Why', 'Why? For example, three hires')}
      {problem && (
        <p class="sp-rule" role="alert">
          {problem}
        </p>
      )}
      <div class="sp-actions">
        <Button kind="primary" unavailable={busy} onClick={save}>
          {old ? 'Save' : 'Add'}
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
        <span class="sp-hint">It is written on the sheet of assumptions.</span>
      </div>
    </form>
  );
}
