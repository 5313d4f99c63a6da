import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  selected: Name;
  onSelect(name: Name): void;
  children: ComponentChildren;
}

/** Follows the WAI-ARIA tabs pattern: one stop for the Tab key, arrows between the tabs. */
export function Tabs<Name extends string>({ label, names, selected, onSelect, children }: TabsProps<Name>): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = names.indexOf(selected);
    const wanted = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const index = (wanted + names.length) % names.length;
    onSelect(names[index]);
    list.current?.querySelectorAll('button')[index].focus();
  };
  return (
    <>
      <div class="sp-tabs" role="tablist" aria-label={label} ref={list} onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            type="button"
            role="tab"
            id={`sp-tab-${name}`}
            aria-selected={name === selected}
            aria-controls="sp-panel"
            tabIndex={name === selected ? 0 : -1}
            onClick={() => onSelect(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={selected} class="sp-panel" role="tabpanel" id="sp-panel" aria-labelledby={`sp-tab-${selected}`} tabIndex={0}>
        {children}
      </div>
    </>
  );
}
