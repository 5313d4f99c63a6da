/** The choice of what the outlook is compared with. */
import type { JSX } from 'preact';
import { a1 } from '../../host/area';
import { Button } from '../controls/button';
import { Chip, Select } from '../controls/choices';
import { Message } from '../controls/message';
import type { PaneProps } from '../props';
import { translate } from '../translate';

const NAMED_LIKE_A_BUDGET = /budget|\bplan\b|\baop\b|presupuesto|begroting|orçamento/i;
const NAMES_LISTED = 3;

const otherSheets = ({ state: { sheets, assumptions }, settings }: PaneProps): PaneProps['state']['sheets'] =>
  sheets.filter(({ sheetId }) => sheetId !== settings.place?.selection.sheetId && sheetId !== assumptions?.sheetId);

export function AgainstPicker(props: PaneProps): JSX.Element {
  const { state, source, settings, change, analysis } = props;
  const { plan } = state;
  const { holdsPlan, unit } = analysis.table ?? {};
  const isPrevious = settings.against === 'previous';
  const options = [
    isPrevious && ['previous', `Against last ${unit}`],
    plan && ['chosen', `Against ${plan.sheetId === source.sheetId ? a1(plan.range) : plan.sheetName}`],
    holdsPlan && ['own', 'Against its own plan'],
    ['none', plan || holdsPlan ? 'No budget' : 'Choose a budget…'],
    ...otherSheets(props).map(({ sheetId, name }) => sheetId !== plan?.sheetId && [`sheet ${sheetId}`, `The sheet “${name}”`]),
    ['selection', 'The cells that are selected'],
  ].filter(Boolean) as [string, string][];
  const pick = (value: string): void => {
    if (value === 'chosen') change({ against: 'plan' });
    else if (value === 'own' || value === 'none') change({ plan: value === 'own' ? null : value, against: 'plan' });
    else state.takePlan(value === 'selection' ? null : value.replace('sheet ', ''));
  };
  return (
    <div class="sp-row sp-against">
      <Select
        look="wide"
        label="Budget"
        value={settings.plan === 'none' && !isPrevious ? 'none' : options[0][0]}
        choices={options.map(([value, text]) => ({ value, text }))}
        onChange={pick}
      />
      <Chip pressed={isPrevious} onChange={(on) => change({ against: on ? 'previous' : 'plan' })}>
        {`Last ${unit}`}
      </Chip>
    </div>
  );
}

/** The offer of a sheet that is named like a budget, or what stands in the way of the comparison. */
export function AgainstNotes(props: PaneProps): JSX.Element | null {
  const { state, source, settings, change, analysis, comparison } = props;
  const { against, failure, view } = comparison;
  if (failure) {
    const sheet = against?.plan === state.plan && failure.message.startsWith('plan') ? state.plan : null;
    return <Message tone="warning" title="No comparison could be made" text={translate(failure.message, sheet ?? source)} />;
  }
  if (settings.plan && settings.plan !== 'none' && !state.plan) {
    return (
      <Message
        tone="warning"
        text="The budget’s cells are empty, or their sheet is gone. Choose it again."
        onDismiss={() => change({ plan: null })}
      />
    );
  }
  if (view?.unmatched.length) {
    const more = view.unmatched.length - NAMES_LISTED;
    const names = view.unmatched.slice(0, NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
    return <Message tone="info" text={`In the budget, but not in the table: ${names}.`} />;
  }
  const sheets = otherSheets(props).filter(({ name }) => NAMED_LIKE_A_BUDGET.test(name));
  const year = /\d\d$/.exec(analysis.shown?.outlook.rows[0].landings[0].label ?? '')?.[0];
  const sheet = sheets.find(({ name }) => year && name.includes(year)) ?? sheets[0];
  if (!sheet || settings.plan !== null || analysis.table?.holdsPlan || against?.plan === 'previous') return null;
  return (
    <div class="sp-offer">
      <Button
        unavailable={state.busy}
        onClick={() => state.takePlan(sheet.sheetId)}
      >{`Compare with the sheet “${sheet.name}”`}</Button>
    </div>
  );
}
