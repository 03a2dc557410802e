export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function append<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** The first item for each key. */
export function distinctBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const firsts = new Map<unknown, T>();
  for (const item of items) {
    const key = keyOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function cached<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  return value;
}

/** Remembers the result for each name, since an API uses few names many times. */
export function memoized<V>(make: (name: string) => V): (name: string) => V {
  const results = new Map<string, V>();
  return (name) => results.get(name) ?? cached(results, name, () => make(name));
}

/** The single item of a list, if it has just one. */
export function sole<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** Asserts that a value exists. Its absence is a bug, never bad input. */
export function present<T>(value: T | undefined, what: string): T {
  return value === undefined ? missing(what) : value;
}

/** For `value ?? missing(...)`, where building the text for `present` would take too long. */
export function missing(what: string): never {
  throw new Error(`Missing ${what}`);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/**
 * Like `{ ...value, ...changes }`, for code that runs for every field. Where a spread adds a
 * property, V8 gives each copy a hidden class of its own, which slows all code that reads it.
 */
export function changed<T extends object>(value: T, changes: Partial<NoInfer<T>>): T {
  return Object.assign({}, value, changes);
}

/** Like `flatMap`, which takes several times as long on short lists. */
export function concatMap<T, U>(items: readonly T[], map: (item: T) => readonly U[]): U[] {
  const all: U[] = [];
  for (const item of items) for (const each of map(item)) all.push(each);
  return all;
}
