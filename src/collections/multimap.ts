/** Appends to the list that a map keeps under a key. */
export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Adds to the number that a map keeps under a key, and returns the sum. */
export function countIn<K>(map: Map<K, number>, key: K, amount = 1): number {
  const sum = (map.get(key) ?? 0) + amount;
  map.set(key, sum);
  return sum;
}

/** Most lists of the model keep to one item, and a first `push` would make room for seventeen. */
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

/** What a map holds under a key, made first if it holds nothing. */
export function obtain<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
