/** Appends to the list that a map keeps under a key. */
export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Adds to the number that a map keeps under a key, and returns the sum. */
export function addToCount<K>(map: Map<K, number>, key: K, amount = 1): number {
  const sum = (map.get(key) ?? 0) + amount;
  map.set(key, sum);
  return sum;
}

/**
 * Appends an item and returns the list, which is a new array if the old one was empty. That saves memory: most lists
 * of the model never get a second item, and V8 would make room for seventeen at the first `push`.
 */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const map = new Map<K, V[]>();
  for (const value of values) addTo(map, keyOf(value), value);
  return map;
}

/** Returns what a map holds under a key. If it holds nothing, a value is created and stored first. */
export function getOrCreate<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}
