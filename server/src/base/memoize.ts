/** Works a thing out once for each object. For what is asked of every call after every edit. */
export function memoize<Key extends object, Result extends object | boolean | null>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}
