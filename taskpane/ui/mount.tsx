import 'uplot/dist/uPlot.min.css';
import '../styles/theme.css';
import '../styles/layout.css';
import '../styles/controls.css';
import '../styles/content.css';
import '../styles/feedback.css';
import '../styles/chart.css';
import '../styles/overview.css';
import '../styles/series.css';
import { render } from 'preact';
import type { Host } from '../host/host';
import { Pane, type PaneControls } from './pane';

/** The pane fills `element`, which must have a height. */
export function mount(element: HTMLElement, host: Host): PaneControls {
  const controls = { useSelection: () => undefined };
  element.replaceChildren();
  render(<Pane host={host} controls={controls} />, element);
  return controls;
}

/** For a page that shows nothing but the pane. Returns the function that removes it, and so ends all its work. */
export function mountPage(host: Host): () => void {
  const element = document.getElementById('sarma-pane') as HTMLElement;
  element.setAttribute('role', 'main');
  render(<Pane host={host} />, element);
  return () => render(null, element);
}
