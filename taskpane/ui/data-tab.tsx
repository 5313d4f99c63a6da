import type { JSX } from 'preact';
import type { ColumnsView, Named } from '../engine/views';
import { sets } from '../state/options';
import { FREQUENCIES, READING_OPTIONS } from '../state/reading';
import { type Settings, withReading, withoutAdoptions, withoutCorrections } from '../state/settings';
import { IconButton } from './controls/button';
import { Select } from './controls/choices';
import { Disclosure, Facts, Section } from './controls/section';
import { DriverOffer } from './driver-offer';
import { combiningWords } from './option-words';
import type { PaneProps } from './props';

type ColumnsProps = PaneProps & { columns: ColumnsView };

const choicesFrom = (columns: readonly Named[], lead = ''): { value: string; text: string }[] =>
  columns.map(({ ref, name }) => ({ value: ref, text: lead + name }));

export function DataTab(props: PaneProps): JSX.Element {
  const { settings, change, analysis } = props;
  const { columns, table } = analysis;
  return (
    <>
      {columns && table?.unit !== 'period' && <Rows {...props} columns={columns} />}
      {columns && columns.values.length > 1 && <Roles {...props} columns={columns} />}
      {table && (
        <Section title="What was read">
          <Facts facts={table.facts} />
        </Section>
      )}
      <Disclosure title="Read it differently">
        {Object.entries(READING_OPTIONS).map(([name, { label, unset, words }]) => (
          <Select
            label={label}
            value={settings.reading[name] ?? ''}
            choices={[{ value: '', text: unset }, ...Object.entries(words).map(([value, [text]]) => ({ value, text }))]}
            onChange={(word) => change(withReading(settings, { [name]: word }))}
          />
        ))}
      </Disclosure>
    </>
  );
}

/** For a ledger, which is added up by period, and for a long table, whose labels tell its series apart. */
function Rows({ settings, change, analysis: { table }, columns }: ColumnsProps): JSX.Element {
  const { every = table?.every ?? '', group = '', measure } = settings.reading;
  const found = group === '' && table?.groupedBy.length ? `One series for each ${table.groupedBy.join(' and ')}` : null;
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
        onChange={(unit) => change(withReading(settings, { every: unit }))}
      />
      {columns.labels.length > 0 && (
        <Select
          look="wide"
          label="Group rows"
          value={group}
          choices={[
            { value: '', text: found ?? 'Group only where dates repeat' },
            { value: 'none', text: 'All rows together' },
            ...choicesFrom(columns.labels, 'One series for each ').filter(({ text }) => text !== found),
          ]}
          onChange={(label) => change(withReading(settings, { group: label }))}
        />
      )}
    </Section>
  );
}

function Roles(props: ColumnsProps): JSX.Element {
  const { settings, change, columns } = props;
  const { target, drivers, ignored } = settings;
  const forecast = columns.values.filter(({ ref }) => !drivers.includes(ref) && !ignored.includes(ref));
  // Something must be left to forecast.
  const free = forecast.length > 1 ? forecast.filter(({ ref }) => ref !== target) : [];
  const assign = (changes: Partial<Settings>): void =>
    change({
      ...changes,
      ...withoutAdoptions(settings),
      ...withoutCorrections(settings, ({ option }) => ['target', 'regressors', 'ignore'].some((name) => sets(option, name))),
    });
  const list = { all: columns.values, free };
  return (
    <Section title="Series">
      <Select
        look="wide"
        label="Series to forecast"
        value={target ?? ''}
        choices={[{ value: '', text: 'Forecast all series' }, ...choicesFrom(forecast, 'Forecast only ')]}
        onChange={(ref) => assign({ target: ref || null })}
      />
      <DriverOffer {...props} />
      <RoleList
        {...list}
        label="Use as a driver"
        role="is a driver"
        chosen={drivers}
        onChange={(refs) => assign({ drivers: refs })}
      />
      <p class="sp-hint">A driver is something that you plan, such as a price or a promotion. Fill in its future values too.</p>
      <RoleList {...list} label="Leave out" role="is left out" chosen={ignored} onChange={(refs) => assign({ ignored: refs })} />
    </Section>
  );
}

interface RoleListProps {
  label: string;
  /** Completes a sentence that starts with the column's name. */
  role: string;
  all: Named[];
  free: Named[];
  chosen: string[];
  onChange(refs: string[]): void;
}

function RoleList({ label, role, all, free, chosen, onChange }: RoleListProps): JSX.Element {
  return (
    <>
      <Select
        look="wide"
        label={label}
        value=""
        choices={[{ value: '', text: `${label}…` }, ...choicesFrom(free)]}
        onChange={(ref) => onChange([...chosen, ref])}
      />
      {all
        .filter(({ ref }) => chosen.includes(ref))
        .map(({ ref, name }) => (
          <div key={ref} class="sp-row sp-role">
            <p>
              <b>{name}</b> {role}
            </p>
            <IconButton
              icon="close"
              label={`Undo: ${name} ${role}`}
              onClick={() => onChange(chosen.filter((other) => other !== ref))}
            />
          </div>
        ))}
    </>
  );
}
