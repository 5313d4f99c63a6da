import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon';

interface ButtonProps {
  onClick(): void;
  kind?: 'primary' | 'plain' | 'link' | 'icon';
  /** The button keeps the keyboard's focus, which a `disabled` one would lose. */
  unavailable?: boolean;
  label?: string;
  children: ComponentChildren;
}

export function Button({ onClick, kind = 'plain', unavailable, label, children }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`sp-button sp-button-${kind}`}
      aria-disabled={unavailable || undefined}
      aria-label={label}
      title={kind === 'icon' ? label : undefined}
      // A primary button writes to the workbook, and must not do so twice for a double click.
      onClick={({ detail }) => unavailable || (kind === 'primary' && detail > 1) || onClick()}
    >
      {children}
    </button>
  );
}

export function IconButton({
  icon,
  ...rest
}: { icon: IconName; label: string } & Pick<ButtonProps, 'onClick' | 'unavailable'>): JSX.Element {
  return (
    <Button kind="icon" {...rest}>
      <Icon name={icon} />
    </Button>
  );
}
