/** The page loads this script and then starts the same file as its worker, so the core is downloaded once. */
import { createCalculator, serveCalls } from '../../functions/background/calculator';
import { registerFunctions } from './register';

if ('importScripts' in globalThis && typeof CustomFunctions === 'undefined') {
  serveCalls();
} else {
  const script = globalThis.document?.currentScript as HTMLScriptElement;
  registerFunctions(createCalculator(() => new Worker(script.src)));
}
