import type { JSX } from 'preact';
import { READING_OPTIONS } from '../state/reading';
import { forNewData, printSettings, withReading } from '../state/settings';
import { Button } from './controls/Button';
import { Message } from './controls/Message';
import type { PaneProps } from './props';

/** Says why there is no forecast, and offers the ways on that fit the cause. */
export function Obstacle({ settings, change, analysis, showData }: PaneProps & { showData?: () => void }): JSX.Element | null {
  const { pending, data, roles } = analysis;
  if (pending?.status === 'cancelled') {
    return (
      <Message tone="info" title="Cancelled" text="Run it again, or adopt one of the models tried so far on the Model tab.">
        <Button onClick={pending.retry}>Run again</Button>
      </Message>
    );
  }
  if (!pending?.failure) return null;

  const { code, message } = pending.failure;
  const [name, option] = Object.entries(READING_OPTIONS).find(([, { codes }]) => codes.includes(code)) ?? [];
  if (name && option) {
    return (
      <Message tone="warning" title="One question about your data" text={message}>
        {Object.entries(option.words).map(([word, { remedy }]) => (
          <Button onClick={() => change(withReading(settings, name, word))}>{remedy}</Button>
        ))}
      </Message>
    );
  }

  const fresh = { ...forNewData(settings, settings.selection), target: settings.target };
  return (
    <Message tone="error" title={data ? 'No forecast could be made' : 'The cells could not be read'} text={message}>
      {['worker', 'unexpected'].includes(code) && <Button onClick={pending.retry}>Try again</Button>}
      {showData && Boolean(roles?.others.length) && <Button onClick={showData}>Choose columns</Button>}
      {printSettings(fresh) !== printSettings(settings) && <Button onClick={() => change(fresh)}>Reset my choices</Button>}
    </Message>
  );
}
