import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Choice, choicesIn, valueOf, withChoices, without } from '../choices/choices';
import type { ColumnsView } from '../engine/views';
import type { Analysis } from '../state/use-analysis';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { actionWords } from './option-words';
import type { PaneProps } from './props';
import { isAboutAssumptions, translate } from './translate';
import { count } from './words';

/** The choices that a range can be read with, and that can still make its fit fail. */
const SHAPE_THE_FIT = ['model', 'search', 'validation', 'regressors', 'exclude', 'origin'];

function stateOnCancel({ pending, results }: Analysis): string {
  const { candidates = [], rows = [] } = pending?.progress ?? {};
  if (results) return 'The figures are complete, but they have not been checked for warnings.';
  if (candidates.length > 0) return 'Run it again, or adopt one of the models in the ranking.';
  return rows.length > 0 ? 'The figures so far may change once all the series are fitted.' : 'There is no forecast yet.';
}

/** A refusal names a faulty column by its number, which an inserted column would change. */
function offered(offer: string, columns: ColumnsView | undefined): Choice[] {
  return choicesIn(offer).map((choice) => {
    const column = choice.name === 'ignore' && columns?.values.find(({ number }) => String(number) === choice.value);
    return column ? { ...choice, value: column.ref } : choice;
  });
}

/** Says why there is no forecast, and offers the ways on that fit the cause. */
export function Obstacle({
  state,
  source,
  choices,
  choose,
  analysis,
  showData,
}: PaneProps & { showData?: () => void }): JSX.Element | null {
  const { pending, table, columns } = analysis;
  const [dropped, setDropped] = useState<Choice[]>([]);
  if (pending?.status === 'cancelled') {
    return (
      <Message tone="info" title="Cancelled" text={stateOnCancel(analysis)}>
        <Button onClick={pending.retry}>Run again</Button>
      </Message>
    );
  }
  if (!pending?.failure) {
    const restore = (): void => (choose([...without(choices, dropped), ...dropped]), setDropped([]));
    return dropped.length === 0 ? null : (
      <Message tone="info" text="The forecast is automatic again." inline onDismiss={() => setDropped([])}>
        <Button kind="link" onClick={restore}>
          Undo
        </Button>
      </Message>
    );
  }

  if (isAboutAssumptions(pending.failure)) return null;

  const { code, message, offers = [] } = pending.failure;
  const isQuestion = offers.some((offer) => !offer.startsWith('ignore='));
  const failedStep = analysis.results ? 'The forecast could not be checked' : 'No forecast could be made';
  const title = isQuestion ? 'One question about your data' : table ? failedStep : 'The cells could not be read';
  const held = Number(valueOf(choices, null, 'validation'));
  const text =
    code === 'unexpected'
      ? `Something went wrong inside SARMA: ${message}`
      : table && code === 'too-few-observations' && 2 * held > table.periods
        ? `Holding out ${count(held, table.unit)} leaves too few to learn from. Hold out fewer on the Model tab.`
        : translate(message, source, offers);
  const columnsAtFault = offers.length === 0 && (columns?.values.length ?? 0) > 1 && (!table || code === 'too-much-work');
  const suspects = table ? analysis.choices.filter(({ name }) => SHAPE_THE_FIT.includes(name)) : [];
  const reset = (): void => (choose(without(choices, suspects)), setDropped(suspects));
  return (
    <Message tone={isQuestion ? 'warning' : 'error'} title={title} text={text}>
      {offers
        .map((offer) => offered(offer, columns))
        .map((answer) => (
          <Button onClick={() => choose(withChoices(choices, answer))}>{actionWords(answer)}</Button>
        ))}
      {code === 'no-data' && !columns && <Button onClick={state.insertSample}>Insert sample data</Button>}
      {['worker', 'unexpected'].includes(code) && <Button onClick={pending.retry}>Try again</Button>}
      {columnsAtFault && showData && <Button onClick={showData}>Choose columns</Button>}
      {suspects.length > 0 && <Button onClick={reset}>Forecast automatically</Button>}
    </Message>
  );
}
