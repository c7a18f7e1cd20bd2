/** The result of an operation that can fail with a message for the user. */
export type Outcome<Result, Details = unknown> =
  | { readonly ok: true; readonly result: Result }
  | (Details & { readonly ok: false; readonly message: string });
