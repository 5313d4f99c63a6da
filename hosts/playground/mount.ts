import type { FUniver } from '@univerjs/presets';
import { mount } from '../../taskpane/ui/mount';
import type { PaneControls } from '../../taskpane/ui/pane';
import { playgroundHost } from './host';

export function mountPane(element: HTMLElement, univerAPI: FUniver): PaneControls {
  return mount(element, playgroundHost(univerAPI));
}
