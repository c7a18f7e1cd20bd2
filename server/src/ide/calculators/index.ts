/** The DynamoDB calculators. They take values as the user gave them, and refuse bad ones with a message. */

export { GLUE_VERSION_CHOICES, WORKER_TYPE_CHOICES } from "./choices";
export { validateField } from "./fields";
export { calculateSplits, calculateWriteCapacity } from "./formulas";
export { SPLITS, WRITE_PERCENT } from "./limits";
export type * from "./types";
