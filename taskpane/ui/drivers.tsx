/** A driver is a column whose future the user has filled in. It is chosen for each line that it drives. */
import type { JSX } from 'preact';
import { chosen, withChoices, without } from '../choices/choices';
import type { Named } from '../engine/views';
import { Button, IconButton } from './controls/button';
import { Select } from './controls/choices';
import { Message } from './controls/message';
import { spoken } from './option-words';
import type { PaneProps } from './props';

const MOST_OFFERED = 3;

export const driversOf = ({ choices }: PaneProps): string[] =>
  choices.filter(({ name }) => name === 'regressors').map(({ value }) => value.replace(/@\d+$/, ''));

/** Asks which line a column drives, unless there is only one that it could. */
export function DriverPicker({
  choices,
  choose,
  analysis: { table },
  driver,
}: PaneProps & { driver: Named }): JSX.Element | null {
  const others = table?.series.filter(({ ref }) => ref !== driver.ref) ?? [];
  const isDriven = (line: string | null): boolean =>
    chosen(choices, line, 'regressors').some(({ value }) => value === driver.ref);
  const drive = (line: string | null): void => choose(withChoices(choices, [{ line, name: 'regressors', value: driver.ref }]));
  const lines = others.filter(({ ref }) => !isDriven(ref));
  if (isDriven(null) || lines.length === 0) return null;
  if (others.length === 1) return <Button onClick={() => drive(null)}>Use it as a driver</Button>;
  return (
    <Select
      look="wide"
      label={`A line that ${driver.name} drives`}
      value=""
      choices={[
        { value: '', text: `${driver.name} drives…` },
        ...lines.map(({ ref, name }) => ({ value: ref, text: name })),
        { value: '*', text: 'Every line' },
      ]}
      onChange={(ref) => drive(ref === '*' ? null : ref)}
    />
  );
}

export function DriverOffers(props: PaneProps): JSX.Element | null {
  const { choices, analysis } = props;
  const taken = [...driversOf(props), ...chosen(choices, null, 'target').map(({ value }) => value)];
  const likely = analysis.table?.likelyDrivers.filter(({ ref }) => !taken.includes(ref)) ?? [];
  // Many such columns are lines of a table that end at different times.
  if (likely.length > MOST_OFFERED) return null;
  return (
    <>
      {likely.map((driver) => (
        <Message
          key={driver.ref}
          tone="info"
          text={`${driver.name} looks like a plan or an event, and not like something to forecast.`}
        >
          <DriverPicker {...props} driver={driver} />
        </Message>
      ))}
    </>
  );
}

/** Each driver and each column that is left out, with the way to undo it. */
export function Roles({ choices, choose, name }: PaneProps & { name: 'regressors' | 'ignore' }): JSX.Element {
  const roles = choices.filter((choice) => choice.name === name);
  return (
    <>
      {roles.map((choice) => {
        const role = name === 'ignore' ? 'is left out' : `drives ${choice.line === null ? 'every line' : spoken(choice.line)}`;
        return (
          <div key={`${choice.line} ${choice.value}`} class="sp-row sp-role">
            <p>
              <b>{spoken(choice.value)}</b> {role}
            </p>
            <IconButton
              icon="close"
              label={`Undo: ${spoken(choice.value)} ${role}`}
              onClick={() => choose(without(choices, [choice]))}
            />
          </div>
        );
      })}
    </>
  );
}
