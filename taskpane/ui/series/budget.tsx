/** How one line stands against its budget, or against last month's outlook. */
import type { JSX } from 'preact';
import { withValue } from '../../choices/choices';
import type { ComparedLine } from '../../../functions';
import { typedBudget } from '../../state/use-comparison';
import { Select } from '../controls/choices';
import { TextField } from '../controls/fields';
import { landingIn } from '../pickers';
import { translate } from '../translate';
import { varianceOf } from '../variance';
import { capitalise, chanceText, parseAmount, printAmount } from '../words';
import type { AnswerProps } from './answer';

const DIRECTIONS = [
  { value: 'higher', text: 'Higher is better' },
  { value: 'lower', text: 'Lower is better' },
];

function BudgetField({ settings, change, analysis, shown, figures }: AnswerProps, period: string, example: number): JSX.Element {
  const { series, results } = shown;
  const budget = typedBudget(settings, analysis.choices, results.table, series, period);
  const set = (amount: number | null): void => {
    const typed =
      amount === null ? [] : [{ line: series.ref, period, yearEnd: results.table.yearEnd, measure: series.measure, amount }];
    change({ budgets: [...settings.budgets.filter((each) => each !== budget), ...typed] });
  };
  return (
    <TextField<number | null>
      key={`${series.ref} ${period} ${series.measure} ${results.table.yearEnd}`}
      label={`Budget for ${period}`}
      placeholder="See the odds"
      value={budget?.amount ?? null}
      print={(amount) => (amount === null ? '' : printAmount(amount, figures.isPercent))}
      parse={(text) => (text.trim() === '' ? null : parseAmount(text, figures.isPercent))}
      rule={`Enter a number, such as ${figures.value(example)}.`}
      onChange={set}
    />
  );
}

function Standing({ choices, choose, shown, figures, row }: AnswerProps & { row: ComparedLine }): JSX.Element {
  const { variance, toDate, toCome, better, odds } = row;
  const said = (amount: number): string =>
    Object.values(varianceOf(amount, better, figures))
      .join(' ')
      .trim();
  return (
    <>
      {variance !== null && (
        <div class="sp-row">
          <b class={`sp-${varianceOf(variance, better, figures).word}`}>{capitalise(said(variance))}</b>
          <Select
            look="inline"
            label="Which way is better"
            value={better ?? ''}
            choices={[...(better ? [] : [{ value: '', text: 'Which is better?' }]), ...DIRECTIONS]}
            onChange={(way) => choose(withValue(choices, shown.series.ref, 'better', way))}
          />
        </div>
      )}
      {toDate !== null && toCome !== null && <p class="sp-hint">{`To date ${said(toDate)}, to come ${said(toCome)}`}</p>}
      {odds !== null && (
        <div class="sp-odds">
          <p>
            <b>{chanceText(odds)}</b> chance of {better ? 'doing at least as well' : 'reaching it'}
          </p>
          <div aria-hidden="true">
            <i style={{ width: `${100 * odds}%` }} />
          </div>
        </div>
      )}
    </>
  );
}

export function Budget(props: AnswerProps): JSX.Element | null {
  const { source, comparison, shown, figures } = props;
  const { against, view, failure, busy } = comparison;
  const { label, range } = landingIn(props, shown.landings);
  const row = view?.rows.find(({ series }) => series === shown.series.series);
  const isTyped = !against || Array.isArray(against.plan);
  if (isTyped && !range) return null;
  const plan = row?.plan ?? null;
  return (
    <div class="sp-budget" aria-busy={busy}>
      {isTyped ? (
        BudgetField(props, label, range?.upper ?? 0)
      ) : (
        <p class="sp-row">
          <span>
            {against.plan === 'previous' ? `${label} as seen ${against.label.toLowerCase()}` : `${against.label} for ${label}`}
          </span>{' '}
          <b>{plan === null ? (row ? 'None' : '') : figures.value(plan)}</b>
        </p>
      )}
      <div role="status">
        {failure && <p class="sp-rule">{translate(failure.message, source)}</p>}
        {row && <Standing {...props} row={row} />}
      </div>
    </div>
  );
}
