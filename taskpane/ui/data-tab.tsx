import type { JSX } from 'preact';
import { READING_OPTIONS } from '../state/reading';
import { withReading, withTarget } from '../state/settings';
import { Button } from './controls/button';
import { Checkbox, Select } from './controls/choices';
import { Disclosure, Facts, Section } from './controls/section';
import type { PaneProps } from './props';
import { translate } from './translate';

export function TargetSelect({ analysis: { roles }, change, look }: PaneProps & { look: 'title' | 'wide' }): JSX.Element | null {
  if (!roles) return null;
  return (
    <Select
      look={look}
      label="Series to forecast"
      value={roles.target.ref}
      choices={roles.all.map(({ ref, name }) => ({ value: ref, text: name }))}
      onChange={(target) => change(withTarget(target))}
    />
  );
}

export function DataTab(props: PaneProps): JSX.Element {
  const { source, settings, change, analysis } = props;
  const { roles, data } = analysis;
  const others = roles?.others ?? [];
  const ignore = (ignored: string[]): void => change({ ignored, adopted: null });
  const anyCandidate = others.some(({ candidate }) => candidate);
  return (
    <>
      {roles && (
        <Section title="Series to forecast">
          <TargetSelect {...props} look="wide" />
        </Section>
      )}
      {others.length > 0 && (
        <Section
          title="Candidate predictors"
          aside={
            <Button kind="link" onClick={() => ignore(anyCandidate ? others.map(({ ref }) => ref) : [])}>
              {anyCandidate ? 'Clear all' : 'Select all'}
            </Button>
          }
        >
          <p class="sp-hint">SARMA uses a ticked series only if it helps.</p>
          <div class="sp-list" role="group" aria-label="Candidate predictors">
            {others.map(({ ref, name, candidate }) => (
              <Checkbox
                key={ref}
                label={name}
                checked={candidate}
                onChange={(checked) =>
                  ignore(checked ? settings.ignored.filter((other) => other !== ref) : [...settings.ignored, ref])
                }
              />
            ))}
          </div>
        </Section>
      )}
      {data && (
        <Section title="What was read">
          <Facts facts={data.facts.map(([name, text]) => [name, name === 'Note' ? translate(text, source.range) : text])} />
        </Section>
      )}
      <Disclosure title="Read it differently">
        {Object.entries(READING_OPTIONS).map(([name, { label, unset, words }]) => (
          <Select
            label={label}
            value={settings.reading[name] ?? ''}
            choices={[{ value: '', text: unset }, ...Object.entries(words).map(([value, [text]]) => ({ value, text }))]}
            onChange={(word) => change(withReading(settings, name, word))}
          />
        ))}
      </Disclosure>
    </>
  );
}
