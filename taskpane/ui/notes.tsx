import type { JSX } from 'preact';
import { type Choice, keyOf, withChoices, without } from '../choices/choices';
import { isReading } from '../choices/reading';
import type { NoteView } from '../engine/views';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Disclosure } from './controls/section';
import { actionWords, doneWords, spoken } from './option-words';
import type { PaneProps } from './props';
import { isAboutAssumptions, translate } from './translate';

interface NotesProps extends PaneProps {
  notes: NoteView[];
}

/** The choices that a control of their own shows and takes back. */
const CONTROLLED = 'model draft measure better origin yearend target ignore regressors search validation log'.split(' ');

export const isCorrection = ({ name, value }: Choice): boolean => !CONTROLLED.includes(name) && !isReading(name, value);

/** A note on an assumption counts the rows of their table. */
export function noteText({ text, option }: NoteView, { state, source }: PaneProps): string {
  const sheet = (isAboutAssumptions({ message: text }) && state.assumptions?.source) || source;
  return translate(text, sheet, option ? [option] : []);
}

/** A note's button goes as soon as it is clicked, although the note itself stays until the fit has caught up. */
const isTaken = (note: NoteView, { choices }: PaneProps): boolean =>
  note.choices.length > 0 &&
  note.choices.every((offered) => choices.some((each) => keyOf(each) === keyOf(offered) && each.value === offered.value));

/** What the user has corrected, and what still needs a look. `line` is the series on show, or `null` for the overview. */
export function Warnings(props: NotesProps & { line: string | null }): JSX.Element | null {
  const { choices, choose, analysis, notes, line } = props;
  const aside = new Set(analysis.aside.map(({ choice }) => keyOf(choice)));
  const corrections = choices.filter(
    (choice) => isCorrection(choice) && [null, line].includes(choice.line) && !aside.has(keyOf(choice)),
  );
  const applied = corrections.map((choice) => (
    <Message key={keyOf(choice)} tone="success" text={doneWords(choice)} inline>
      <Button kind="link" label={`Undo: ${doneWords(choice)}`} onClick={() => choose(without(choices, [choice]))}>
        Undo
      </Button>
    </Message>
  ));
  const open = notes
    .filter((note) => (note.warning || note.doubt) && !isTaken(note, props))
    .map((note) => (
      <Message key={note.text} tone={note.warning ? 'warning' : 'info'} text={noteText(note, props)}>
        {note.option !== '' && (
          <Button onClick={() => choose(withChoices(choices, note.choices))}>{actionWords(note.choices)}</Button>
        )}
      </Message>
    ));
  return applied.length + open.length > 0 ? <div class="sp-warnings">{[...applied, ...open]}</div> : null;
}

/** The choices that the cells no longer allow. They apply again by themselves once they can. */
export function SetAside({ source, choices, choose, analysis: { aside } }: PaneProps): JSX.Element | null {
  if (aside.length === 0) return null;
  const [{ choice, reason }] = aside;
  const what = `“${actionWords([choice])}”${choice.line === null ? '' : ` for ${spoken(choice.line)}`}`;
  const why = /^options: \w+ holds .* outside the data/.test(reason)
    ? 'That period is outside the actuals.'
    : /not a series of the range/.test(reason)
      ? 'It names a line that is no longer in the table.'
      : translate(reason, source);
  const others = aside.length > 1 ? ` So ${aside.length === 2 ? 'is 1 more' : `are ${aside.length - 1} more`}.` : '';
  return (
    <Message tone="info" text={`Your choice ${what} is set aside.${others} ${why}`}>
      <Button kind="link" onClick={() => choose(without(choices, [choice]))}>
        Forget it
      </Button>
    </Message>
  );
}

export function OtherNotes(props: NotesProps): JSX.Element | null {
  const notes = props.notes.filter(({ warning, doubt }) => !warning && !doubt);
  if (notes.length === 0) return null;
  return (
    <Disclosure title={`What was found (${notes.length})`}>
      <ul class="sp-notes">
        {notes.map((note) => (
          <li>
            {noteText(note, props)}{' '}
            {note.option !== '' && (
              <Button kind="link" onClick={() => props.choose(withChoices(props.choices, note.choices))}>
                {actionWords(note.choices)}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
