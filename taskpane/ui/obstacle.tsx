import type { JSX } from 'preact';
import { forNewData, printSettings, withReading } from '../state/settings';
import { Button } from './controls/button';
import { Message } from './controls/message';
import type { PaneProps } from './props';
import { answersIn, translate } from './translate';

interface ObstacleProps extends PaneProps {
  showData?: () => void;
  insertSample(): void;
}

/** Says why there is no forecast, and offers the ways on that fit the cause. */
export function Obstacle({ source, settings, change, analysis, showData, insertSample }: ObstacleProps): JSX.Element | null {
  const { pending, data, roles } = analysis;
  if (pending?.status === 'cancelled') {
    const tried = pending.progress?.candidates.length;
    return (
      <Message
        tone="info"
        title="Cancelled"
        text={tried ? 'Run it again, or adopt one of the models in the ranking.' : 'There is no forecast yet.'}
      >
        <Button onClick={pending.retry}>Run again</Button>
      </Message>
    );
  }
  if (!pending?.failure) return null;

  const { code, message } = pending.failure;
  const answers = answersIn(message).filter(({ name, word }) => settings.reading[name] !== word);
  const question = answers.length > 1;
  const title = question ? 'One question about your data' : data ? 'No forecast could be made' : 'The cells could not be read';
  const text = code === 'unexpected' ? `Something went wrong inside SARMA: ${message}` : translate(message, source.range, true);
  const columnsAtFault = !question && Boolean(roles?.others.length) && (!data || code === 'too-much-work');
  const fresh = { ...forNewData(settings, settings.selection), target: settings.target };
  return (
    <Message tone={question ? 'warning' : 'error'} title={title} text={text}>
      {answers.map(({ name, word, text }) => (
        <Button onClick={() => change(withReading(settings, name, word))}>{text}</Button>
      ))}
      {code === 'no-data' && !roles && <Button onClick={insertSample}>Insert sample data</Button>}
      {['worker', 'unexpected'].includes(code) && <Button onClick={pending.retry}>Try again</Button>}
      {columnsAtFault && showData && <Button onClick={showData}>Choose columns</Button>}
      {!question && printSettings(fresh) !== printSettings(settings) && (
        <Button onClick={() => change(fresh)}>Reset my choices</Button>
      )}
    </Message>
  );
}
