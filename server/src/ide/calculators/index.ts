/** The DynamoDB calculators. They take unvalidated input, and return a result or a validation error. */
export { GLUE_VERSION_CHOICES, WORKER_TYPE_CHOICES } from "./choices";
export { validateField } from "./fields";
export { calculateSplits, calculateWriteCapacity } from "./formulas";
export { SPLITS, WRITE_PERCENT } from "./limits";
export type * from "./types";
