/** Returns a function that calls `load` once and shares the result. After a failure, the next call tries again. */
export function lazy<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    if (!loading) (loading = load()).catch(() => (loading = undefined));
    return loading;
  };
}
