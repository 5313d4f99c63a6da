/** A failure prints its message, and ends the process even if a server is listening. */
export function runScript(main: () => Promise<void>, report: (message: string) => void = console.error): void {
  main().catch((error: Error) => {
    report(error.message);
    process.exit(1);
  });
}
