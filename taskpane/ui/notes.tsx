import type { JSX } from 'preact';
import type { NoteView } from '../engine/views';
import { withCorrection, withoutCorrections } from '../state/settings';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Disclosure } from './controls/section';
import { optionWords } from './option-words';
import type { PaneProps } from './props';
import { translate } from './translate';

interface NotesProps extends PaneProps {
  notes: NoteView[];
}

const textOf = ({ text, option }: NoteView, { source }: PaneProps): string =>
  translate(text, source.range, option ? [option] : []);

function apply({ ref, option, kept }: NoteView, { settings, change }: NotesProps): void {
  change(withCorrection(settings, { ref, option, kept }));
}

/**
 * A warning turns into the line that undoes it, and the two share a key, so that the button keeps the keyboard's focus.
 * `seriesRef` is the series on show, or `null` for the overview.
 */
export function Warnings(props: NotesProps & { seriesRef: string | null }): JSX.Element | null {
  const { settings, change, notes, seriesRef } = props;
  const corrections = settings.corrections.filter(({ ref }) => ref === null || ref === seriesRef);
  const warnings = notes.filter((note) => note.warning && !corrections.some(({ option }) => option === note.option));
  const applied = corrections.map(({ option }) => {
    const { done } = optionWords(option);
    return (
      <Message key={option} tone="success" text={done} inline>
        <Button
          kind="link"
          label={`Undo: ${done}`}
          onClick={() => change(withoutCorrections(settings, (each) => each.option === option))}
        >
          Undo
        </Button>
      </Message>
    );
  });
  const open = warnings.map((note) => (
    <Message key={note.option || note.text} tone="warning" text={textOf(note, props)}>
      {note.option !== '' && <Button onClick={() => apply(note, props)}>{optionWords(note.option).action}</Button>}
    </Message>
  ));
  return applied.length + open.length > 0 ? <div class="sp-warnings">{[...applied, ...open]}</div> : null;
}

export function OtherNotes(props: NotesProps): JSX.Element | null {
  const notes = props.notes.filter(({ warning }) => !warning);
  if (notes.length === 0) return null;
  return (
    <Disclosure title={`What was found (${notes.length})`}>
      <ul class="sp-notes">
        {notes.map((note) => (
          <li>
            {textOf(note, props)}{' '}
            {note.option !== '' && (
              <Button kind="link" onClick={() => apply(note, props)}>
                {optionWords(note.option).action}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
