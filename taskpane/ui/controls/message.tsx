import { type ComponentChildren, type JSX, toChildArray } from 'preact';
import { IconButton } from './button';
import { Icon } from './icon';

export type Tone = 'info' | 'success' | 'warning' | 'error';

interface MessageProps {
  tone: Tone;
  title?: string;
  text: string;
  /** Sets the buttons beside a short text. */
  inline?: boolean;
  onDismiss?: () => void;
  /** Buttons that offer a way on. */
  children?: ComponentChildren;
}

export function Message({ tone, title, text, inline, onDismiss, children }: MessageProps): JSX.Element {
  return (
    <div class={`sp-message sp-message-${tone}`} role={tone === 'error' || tone === 'warning' ? 'alert' : 'status'}>
      <Icon name={tone} />
      <div class={inline ? 'sp-message-body sp-row' : 'sp-message-body'}>
        {title && <strong>{title}</strong>}
        <p>{text}</p>
        {toChildArray(children).length > 0 && <div class="sp-actions">{children}</div>}
      </div>
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
