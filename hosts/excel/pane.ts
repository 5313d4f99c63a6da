/** The page also starts, unseen, when a formula calculates. So the pane exists only while Excel shows it. */
import { mountPage } from '../../taskpane/ui/mount';
import { excelHost } from './pane-host';

/** What `onReady` gives in a shared runtime, beyond its declared type. */
interface StartInfo {
  addin?: { visibilityMode?: string } | null;
}

let unmount: (() => void) | undefined;

function show(): void {
  unmount ??= mountPage(excelHost);
}

function hide(): void {
  unmount?.();
  unmount = undefined;
}

void Office.onReady((info) => {
  if ((info as StartInfo).addin?.visibilityMode !== 'Hidden') show();
  // Only a page on show meets the pointer, so a lost event cannot leave it blank.
  document.addEventListener('pointermove', show);
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => (visibilityMode === 'Hidden' ? hide() : show()))
    .catch(() => undefined);
});
