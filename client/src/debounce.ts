/** The delay is long enough that steady typing or a held arrow key sends no request. */
const DELAY_MS = 120;

/** Returns a trigger. A burst of triggers runs `task` once, and runs never overlap. */
export function debounce(task: () => Promise<void>, onError: (error: unknown) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  let running = false;
  const trigger = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, DELAY_MS);
  };
  const run = (): void => {
    if (running) {
      trigger();
      return;
    }
    running = true;
    task()
      .catch(onError)
      .finally(() => (running = false));
  };
  return trigger;
}
