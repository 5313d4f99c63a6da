import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { chosen, valueOf, withChoices, withTarget, withValue } from '../choices/choices';
import { FREQUENCIES, READING_OPTIONS } from '../choices/reading';
import type { ColumnsView, Named } from '../engine/views';
import { Button } from './controls/button';
import { Select } from './controls/choices';
import { Message } from './controls/message';
import { Disclosure, Facts, Section } from './controls/section';
import { DriverOffers, DriverPicker, Roles, driversOf } from './drivers';
import { combiningWords, spoken } from './option-words';
import type { PaneProps } from './props';

type ColumnsProps = PaneProps & { columns: ColumnsView };

const choicesFrom = (columns: readonly Named[], lead = ''): { value: string; text: string }[] =>
  columns.map(({ ref, name }) => ({ value: ref, text: lead + name }));

export function DataTab(props: PaneProps): JSX.Element {
  const { choices, choose, analysis } = props;
  const { columns, table } = analysis;
  // The header says where the actuals end.
  const readings = Object.entries(READING_OPTIONS).filter(([name]) => name !== 'origin');
  return (
    <>
      {columns && table?.unit !== 'period' && <Rows {...props} columns={columns} />}
      {columns && columns.values.length > 1 && <Columns {...props} columns={columns} />}
      {table && (
        <Section title="What was read">
          <Facts facts={table.facts} />
        </Section>
      )}
      <Disclosure title="Read it differently">
        {readings.map(([name, { label, unset, words }]) => (
          <Select
            label={label}
            value={valueOf(choices, null, name)}
            choices={[{ value: '', text: unset }, ...Object.entries(words).map(([value, [text]]) => ({ value, text }))]}
            onChange={(word) => choose(withValue(choices, null, name, word))}
          />
        ))}
      </Disclosure>
    </>
  );
}

/** In a ledger, the sum of a column of account numbers means nothing. */
export function GroupOffer({ choices, choose, analysis: { columns, table } }: PaneProps): JSX.Element | null {
  const codes = columns?.codes.find(({ ref }) => table?.series.some((series) => series.ref === ref));
  if (!codes || !table?.every || valueOf(choices, null, 'group') !== '') return null;
  return (
    <Message tone="warning" text={`${codes.name} looks like account numbers, but it is being added up as if it held amounts.`}>
      <Button onClick={() => choose(withValue(choices, null, 'group', codes.ref))}>One series for each {codes.name}</Button>
    </Message>
  );
}

/** For a ledger, which is added up by period, and for a long table, whose labels tell its series apart. */
function Rows({ choices, choose, analysis: { table }, columns }: ColumnsProps): JSX.Element {
  const [every, group, measure] = ['every', 'group', 'measure'].map((name) => valueOf(choices, null, name));
  const found = group === '' && table?.groupedBy.length ? `One series for each ${table.groupedBy.join(' and ')}` : null;
  const labels = [...columns.labels, ...(every || group || !table ? columns.codes : [])];
  const exceptions = choices.filter(
    ({ line, name, value }) => line !== null && name === 'measure' && value !== (measure || 'sum'),
  );
  return (
    <Section title="Rows">
      <Select
        look="wide"
        label="Combine rows"
        value={every}
        choices={[
          { value: '', text: 'Keep the dates as they are' },
          ...FREQUENCIES.map((value) => ({ value, text: combiningWords(value, measure) })),
        ]}
        onChange={(unit) => choose(withValue(choices, null, 'every', unit))}
      />
      {every &&
        exceptions.map(({ line, value }) => (
          <p class="sp-hint">{`Except ${spoken(line as string)}: ${combiningWords(every, value).toLowerCase()}.`}</p>
        ))}
      {labels.length > 0 && (
        <Select
          look="wide"
          label="Group rows"
          value={group}
          choices={[
            { value: '', text: found ?? 'Group only where dates repeat' },
            { value: 'none', text: 'All rows together' },
            ...choicesFrom(labels, 'One series for each ').filter(({ text }) => text !== found),
          ]}
          onChange={(label) => choose(withValue(choices, null, 'group', label))}
        />
      )}
    </Section>
  );
}

function Columns(props: ColumnsProps): JSX.Element {
  const { choices, choose, columns } = props;
  const [picked, setPicked] = useState('');
  const target = valueOf(choices, null, 'target');
  const [drivers, ignored] = [driversOf(props), chosen(choices, null, 'ignore').map(({ value }) => value)];
  const forecast = columns.values.filter(({ ref }) => ![...drivers, ...ignored, valueOf(choices, null, 'group')].includes(ref));
  // Something must be left to forecast.
  const free = forecast.length > 1 ? forecast.filter(({ ref }) => ref !== target) : [];
  const possible = columns.values.filter((column) => free.includes(column) || drivers.includes(column.ref));
  const driver = possible.find(({ ref }) => ref === picked);
  return (
    <Section title="Series">
      <Select
        look="wide"
        label="Series to forecast"
        value={target}
        choices={[{ value: '', text: 'Forecast all series' }, ...choicesFrom(forecast, 'Forecast only ')]}
        onChange={(ref) => choose(withTarget(choices, ref))}
      />
      <DriverOffers {...props} />
      <Select
        look="wide"
        label="Use as a driver"
        value={picked}
        choices={[{ value: '', text: 'Use as a driver…' }, ...choicesFrom(possible)]}
        onChange={setPicked}
      />
      {driver && <DriverPicker {...props} driver={driver} />}
      <Roles {...props} name="regressors" />
      <p class="sp-hint">A driver is something that you plan, such as a price or a promotion. Fill in its future values too.</p>
      <Select
        look="wide"
        label="Leave out"
        value=""
        choices={[{ value: '', text: 'Leave out…' }, ...choicesFrom(free)]}
        onChange={(value) => choose(withChoices(choices, [{ line: null, name: 'ignore', value }]))}
      />
      <Roles {...props} name="ignore" />
    </Section>
  );
}
