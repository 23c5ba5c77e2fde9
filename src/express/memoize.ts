/** Computes the result once for each key, even if that result is `undefined`. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => {
    const cached = results.get(key);
    if (cached !== undefined || results.has(key)) return cached as V;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}
