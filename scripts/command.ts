/** A failure prints its message, and ends the process even if a server is listening. */
export function runScript(main: () => Promise<void>): void {
  main().catch((error: Error) => {
    console.error(error.message);
    process.exit(1);
  });
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new Error(`--port takes a number from 0 to 65535, not "${text}".`);
  return Number(text);
}
