import type { FUniver } from '@univerjs/presets';
import { mount } from '../../taskpane/ui/mount';
import { playgroundHost } from './host';

export function mountPane(element: HTMLElement, univerAPI: FUniver): void {
  mount(element, playgroundHost(univerAPI));
}
