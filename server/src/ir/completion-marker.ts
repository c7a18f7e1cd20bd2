/** Replaces the incomplete name at the cursor, so that completion can find where the interpreter takes it. */
export const CURSOR = "__cursor__";
