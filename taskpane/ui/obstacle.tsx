import type { JSX } from 'preact';
import type { ColumnsView, Named } from '../engine/views';
import type { Failure } from '../host/failure';
import { answersTo, parsePairs } from '../state/options';
import { forNewData, withReading } from '../state/settings';
import { printSettings } from '../state/settings-format';
import type { Analysis } from '../state/use-analysis';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { optionWords } from './option-words';
import type { PaneProps } from './props';
import { translate } from './translate';

interface ObstacleProps extends PaneProps {
  showData?: () => void;
  insertSample(): void;
}

function stateOnCancel({ pending, results }: Analysis): string {
  const { candidates = [], rows = [] } = pending?.progress ?? {};
  if (results) return 'The figures are complete, but they have not been checked for warnings.';
  if (candidates.length > 0) return 'Run it again, or adopt one of the models in the ranking.';
  return rows.length > 0 ? 'The figures so far may change once all the series are fitted.' : 'There is no forecast yet.';
}

/** The column that a refusal offers to leave out. */
function faultyColumn({ offers = [] }: Failure, columns: ColumnsView | undefined): Named | undefined {
  return columns?.values.find(({ ref, number }) => offers.includes(`ignore=${number}`) || offers.includes(`ignore=${ref}`));
}

/** Says why there is no forecast, and offers the ways on that fit the cause. */
export function Obstacle({ source, settings, change, analysis, showData, insertSample }: ObstacleProps): JSX.Element | null {
  const { pending, table, columns } = analysis;
  if (pending?.status === 'cancelled') {
    return (
      <Message tone="info" title="Cancelled" text={stateOnCancel(analysis)}>
        <Button onClick={pending.retry}>Run again</Button>
      </Message>
    );
  }
  if (!pending?.failure) return null;

  const { code, message } = pending.failure;
  const answers = answersTo(pending.failure);
  const isQuestion = answers.length > 0;
  const failedStep = analysis.results ? 'The forecast could not be checked' : 'No forecast could be made';
  const title = isQuestion ? 'One question about your data' : table ? failedStep : 'The cells could not be read';
  const text =
    code === 'unexpected' ? `Something went wrong inside SARMA: ${message}` : translate(message, source.range, answers);
  const faulty = faultyColumn(pending.failure, columns);
  const columnsAtFault = !isQuestion && !faulty && (columns?.values.length ?? 0) > 1 && (!table || code === 'too-much-work');
  const fresh = { ...forNewData(settings, settings.selection), room: settings.room };
  return (
    <Message tone={isQuestion ? 'warning' : 'error'} title={title} text={text}>
      {answers.map((answer) => (
        <Button onClick={() => change(withReading(settings, Object.fromEntries(parsePairs(answer))))}>
          {optionWords(answer).action}
        </Button>
      ))}
      {faulty && <Button onClick={() => change({ ignored: [...settings.ignored, faulty.ref] })}>Leave out {faulty.name}</Button>}
      {code === 'no-data' && !columns && <Button onClick={insertSample}>Insert sample data</Button>}
      {['worker', 'unexpected'].includes(code) && <Button onClick={pending.retry}>Try again</Button>}
      {columnsAtFault && showData && <Button onClick={showData}>Choose columns</Button>}
      {printSettings(fresh) !== printSettings(settings) && <Button onClick={() => change(fresh)}>Reset my choices</Button>}
    </Message>
  );
}
