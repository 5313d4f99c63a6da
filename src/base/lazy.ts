/** Work that is done when it is first needed, and only once. */

export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** The same for each key. */
export function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** Every name, length and value in some plain data, in order. Functions are passed over. */
function contentsOf(value: unknown, contents: unknown[] = []): unknown[] {
  if (Array.isArray(value) || value instanceof Float64Array) {
    contents.push(value.length);
    for (let i = 0; i < value.length; i++) contentsOf(value[i], contents);
  } else if (typeof value === 'object' && value !== null) {
    for (const name in value) {
      contents.push(name);
      contentsOf((value as Record<string, unknown>)[name], contents);
    }
  } else if (typeof value !== 'function') contents.push(value);
  return contents;
}

/** The same for the last few keys, which are plain data. They are compared by their contents, so a caller may edit its own. */
export function recent<Value>(capacity: number): (key: unknown, make: () => Value) => Value {
  let made: { contents: unknown[]; value: Value }[] = [];
  return (key, make) => {
    const contents = contentsOf(key);
    const isSame = (other: unknown[]): boolean =>
      other.length === contents.length && other.every((item, i) => Object.is(item, contents[i]));
    const entry = made.find((each) => isSame(each.contents)) ?? { contents, value: make() };
    made = [entry, ...made.filter((each) => each !== entry)].slice(0, capacity);
    return entry.value;
  };
}
