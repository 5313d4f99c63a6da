import { createContext } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Host, Theme } from '../host/host';

/** For what is drawn on a canvas, and so cannot follow the style sheet by itself. */
export const ThemeContext = createContext<Theme>('light');

/** Excel sends no event when its theme changes, so the host is asked again and again. */
const POLL_MILLISECONDS = 1000;

export function useTheme(host: Host): Theme {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const current = (): Theme => host.theme() ?? (system.matches ? 'dark' : 'light');
  const [theme, setTheme] = useState(current);
  useEffect(() => {
    const update = (): void => setTheme(current());
    const timer = setInterval(update, POLL_MILLISECONDS);
    system.addEventListener('change', update);
    return () => {
      clearInterval(timer);
      system.removeEventListener('change', update);
    };
  }, []);
  return theme;
}
