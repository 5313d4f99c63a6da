import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from './icon';

interface SectionProps {
  title: string;
  children: ComponentChildren;
}

export function Section({ title, aside, children }: SectionProps & { aside?: ComponentChildren }): JSX.Element {
  return (
    <section class="sp-section">
      <div class="sp-row">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** Detail that is one click away. It is rendered only while open, as a table may have thousands of rows. */
export function Disclosure({ title, children }: SectionProps): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <details class="sp-disclosure" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        {title}
      </summary>
      {open && <div class="sp-section">{children}</div>}
    </details>
  );
}

/** The first cell of each row is its header. */
export function Table({ label, header, rows }: { label: string; header: string[]; rows: string[][] }): JSX.Element {
  return (
    <div class="sp-table" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {header.map((text) => (
              <th scope="col">{text}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...rest]) => (
            <tr>
              <th scope="row">{first}</th>
              {rest.map((text) => (
                <td>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Facts({ facts }: { facts: [string, string][] }): JSX.Element {
  return (
    <dl class="sp-facts">
      {facts.map(([name, text]) => (
        <div>
          <dt>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Holds the place of a chart that is on its way. */
export function Placeholder(): JSX.Element {
  return (
    <div class="sp-placeholder" aria-hidden="true">
      <div />
      <div />
      <div />
    </div>
  );
}
