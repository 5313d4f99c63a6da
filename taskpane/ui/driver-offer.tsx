import type { JSX } from 'preact';
import { withoutAdoptions } from '../state/settings';
import { Button } from './controls/button';
import { Message } from './controls/message';
import type { PaneProps } from './props';

const NAMES_LISTED = 3;

export function DriverOffer({ settings, change, analysis: { table } }: PaneProps): JSX.Element | null {
  const likely = table?.likelyDrivers.filter(({ ref }) => ref !== settings.target && !settings.drivers.includes(ref)) ?? [];
  // Many such columns are lines of a table that end at different times.
  if (likely.length === 0 || likely.length > NAMES_LISTED) return null;
  const one = likely.length === 1;
  const names = likely.map(({ name }) => name).join(', ');
  const drivers = [...settings.drivers, ...likely.map(({ ref }) => ref)];
  return (
    <Message
      tone="info"
      text={`${names} ${one ? 'looks like a plan or an event' : 'look like plans or events'}, and not like something to forecast.`}
    >
      <Button onClick={() => change({ drivers, ...withoutAdoptions(settings) })}>
        {one ? 'Use it as a driver' : 'Use them as drivers'}
      </Button>
    </Message>
  );
}
