/** Replaces the incomplete name at the cursor, so that completion can find the call or option that it flows to. */
export const CURSOR = "__cursor__";
