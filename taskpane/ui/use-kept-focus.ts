import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

const controlsIn = (element: Element): HTMLElement[] => [
  ...element.querySelectorAll<HTMLElement>('button:not([tabindex="-1"]), select, input, summary, [tabindex="0"]'),
];

/** A button that removes itself, as Undo does, would leave the keyboard nowhere. The control in its place takes the focus. */
export function useKeptFocus(root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = root.current as HTMLElement;
    let [before, focused]: [HTMLElement[], HTMLElement?] = [[]];
    element.addEventListener('focusin', ({ target }) => {
      focused = target as HTMLElement;
      before = controlsIn(element).filter(
        (control) => control.compareDocumentPosition(target as Node) & Node.DOCUMENT_POSITION_FOLLOWING,
      );
    });
    const observer = new MutationObserver(() => {
      if (!focused || focused.isConnected) return;
      focused = undefined;
      const controls = controlsIn(element);
      const last = controls.indexOf(before.filter(({ isConnected }) => isConnected).pop() as HTMLElement);
      if (document.activeElement === document.body) (controls[last + 1] ?? controls[last])?.focus({ preventScroll: true });
    });
    observer.observe(element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
}
