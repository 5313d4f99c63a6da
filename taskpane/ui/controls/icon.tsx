import type { JSX } from 'preact';

const PATHS = {
  refresh: 'M13.2 9.3A5.4 5.4 0 1 1 12.4 4.9M13 2.2v3.2H9.8',
  close: 'M4 4l8 8M12 4l-8 8',
  edit: 'M2.8 13.2l.7-3 7.3-7.3 2.3 2.3-7.3 7.3zM9.3 4.4l2.3 2.3',
  minus: 'M4 8h8',
  plus: 'M4 8h8M8 4v8',
  back: 'M10 3.5L5.5 8l4.5 4.5',
  chevron: 'M6 4l4 4-4 4',
  success: 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7zM5.3 8.2l1.9 1.9 3.5-3.9',
  info: 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7zM8 7.5v3.5M8 5v.1',
  warning: 'M8 2.2l6.3 11.1H1.7zM8 6.7v3M8 11.5v.1',
  error: 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7zM8 4.8v3.7M8 11v.1',
};

export type IconName = keyof typeof PATHS;

/** Without a `label` it is decoration. */
export function Icon({ name, label }: { name: IconName; label?: string }): JSX.Element {
  return (
    <svg
      class={`sp-icon sp-icon-${name}`}
      viewBox="0 0 16 16"
      role={label ? 'img' : undefined}
      aria-label={label}
      aria-hidden={!label}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
