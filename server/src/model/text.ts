/** A copy that may be kept from one text to the next. In V8 a slice keeps the whole of its text alive. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
