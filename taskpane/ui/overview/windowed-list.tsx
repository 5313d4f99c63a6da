import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface WindowedListProps {
  label: string;
  count: number;
  /** The row that the Tab key reaches. The arrow keys move from it. */
  active: number;
  /** Whether that row takes the focus when the list appears. */
  focused: boolean;
  onMove(index: number): void;
  onOpen(index: number): void;
  row(index: number): ComponentChildren;
}

const ROW_HEIGHT = 34;
const ROWS_BEYOND_VIEW = 12;
const PAGE = 10;

/** A list of buttons that holds only those near the screen, so that a thousand scroll as smoothly as ten. */
export function WindowedList({ label, count, active, focused, onMove, onOpen, row }: WindowedListProps): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const wantsFocus = useRef(focused);
  const [topRow, setTopRow] = useState(0);

  useLayoutEffect(() => {
    const measure = (): void => setTopRow(Math.floor(-(list.current?.getBoundingClientRect().top ?? 0) / ROW_HEIGHT));
    measure();
    // Scrolling does not bubble, but it can be caught on its way down.
    document.addEventListener('scroll', measure, true);
    return () => document.removeEventListener('scroll', measure, true);
  }, [count]);
  useLayoutEffect(() => {
    if (wantsFocus.current) list.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    wantsFocus.current = false;
  }, [active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -count, End: count }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(count - 1, active + by));
    wantsFocus.current = next !== active;
    onMove(next);
  };

  const lastRow = topRow + Math.ceil(Math.max(screen.height, innerHeight) / ROW_HEIGHT);
  const isNear = (index: number): boolean => index >= topRow - ROWS_BEYOND_VIEW && index <= lastRow + ROWS_BEYOND_VIEW;
  const indices = [...Array(count).keys()].filter((index) => index === active || isNear(index));
  return (
    <ul class="sp-rows" ref={list} aria-label={label} style={{ height: `${count * ROW_HEIGHT}px` }} onKeyDown={onKeyDown}>
      {indices.map((index) => (
        <li
          key={index}
          aria-posinset={index + 1}
          aria-setsize={count}
          style={{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }}
        >
          <button type="button" tabIndex={index === active ? 0 : -1} onClick={() => onOpen(index)}>
            {row(index)}
          </button>
        </li>
      ))}
    </ul>
  );
}
