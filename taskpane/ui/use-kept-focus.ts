import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

const CONTROLS = 'button:not([tabindex="-1"]), select, input, summary, [tabindex="0"]';

/** A button that removes itself, as Undo does, would leave the keyboard nowhere. The nearest control takes the focus instead. */
export function useKeptFocus(root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = root.current as HTMLElement;
    let path: Element[] = [];
    const remember = (event: Event): unknown => (path = event.composedPath() as Element[]);
    const observer = new MutationObserver(() => {
      if (path[0]?.isConnected !== false) return;
      const around = path.find((each) => each.isConnected && each.querySelector(CONTROLS));
      path = [];
      if (document.activeElement === document.body) around?.querySelector<HTMLElement>(CONTROLS)?.focus({ preventScroll: true });
    });
    element.addEventListener('focusin', remember);
    observer.observe(element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
}
