/** The core has no clock. A caller with a time limit watches its work instead, and stops it by throwing. */

let watcher: (() => void) | undefined;

/** Runs `work`, during which `check` is called at every checkpoint. */
export function watched<Result>(check: () => void, work: () => Result): Result {
  const outer = watcher;
  watcher = check;
  try {
    return work();
  } finally {
    watcher = outer;
  }
}

/** Stands in every loop that may run for long. */
export function checkpoint(): void {
  watcher?.();
}
