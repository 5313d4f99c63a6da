import type { Host } from '../host/host';
import type { Settings } from './settings';
import { parseSettings, printSettings } from './settings-format';

export interface SettingsStore {
  /** The settings as they were when the pane opened. */
  load(): Promise<Settings>;
  /** Does nothing until the settings are loaded, or if they come from a newer release. */
  save(settings: Settings): Promise<void>;
}

const NEWER =
  'This file’s settings come from a newer version of SARMA. They are left as they are, and your choices will not be remembered.';
const NOT_SAVED = 'Your choices could not be saved with this file. The forecast is not affected.';

/** The settings in the host's document. `warn` hears of each kind of trouble once. */
export function settingsStore(host: Host, warn: (message: string) => void): SettingsStore {
  let loaded: Settings | undefined;
  let stored: string | undefined;
  let warned = false;
  let latest: Settings;
  // One write at a time, since a host may run calls in any order. Changes made meanwhile are written as one.
  let writing = Promise.resolve();

  async function write(text: string): Promise<void> {
    if (stored === undefined || stored === text) return;
    try {
      await host.saveSettings(text);
      stored = text;
    } catch {
      if (!warned) warn(NOT_SAVED);
      warned = true;
    }
  }

  return {
    async load() {
      if (loaded) return loaded;
      const { settings, newer } = parseSettings(await host.loadSettings());
      if (newer) warn(NEWER);
      else stored = printSettings(settings);
      loaded = settings;
      return loaded;
    },
    save(settings) {
      latest = settings;
      return (writing = writing.then(() => write(printSettings(latest))));
    },
  };
}
