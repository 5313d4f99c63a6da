/** `google.script.run`. Both functions are sent to the browser as text, so they use nothing from outside themselves. */

/** Only primitives, arrays and plain objects get through; a `Date`, NaN or a hole in an array would be lost. */
export function assertCarriable(value) {
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === 'Array' || kind === 'Object')
    return (kind === 'Array' ? [...value] : Object.values(value)).forEach(assertCarriable);
  if (kind === 'Number' ? !Number.isFinite(value) : !['String', 'Boolean', 'Null'].includes(kind)) {
    throw new TypeError(`google.script.run cannot carry ${kind} ${value}`);
  }
}

export function installScriptRun(checkArguments) {
  const runner = (success, failure) =>
    new Proxy(
      {},
      {
        get(_, name) {
          if (name === 'withSuccessHandler') return (handler) => runner(handler, failure);
          if (name === 'withFailureHandler') return (handler) => runner(success, handler);
          if (name.endsWith('_')) return undefined;
          return (...args) => {
            if (!failure) throw new Error(`${name} was called with no failure handler`);
            checkArguments(args);
            window.callServer(name, args).then((reply) => success(JSON.parse(reply)), failure);
          };
        },
      },
    );
  window.google = { script: { run: runner() } };
}
