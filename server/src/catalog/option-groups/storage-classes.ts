import type { ValueType } from "../types";
import { hiddenChoices, openChoice } from "../value-types";

/** The S3 storage classes. The choice is open, because S3 has more classes than the Glue guide lists. */
export const STORAGE_CLASSES: ValueType = openChoice(
  { value: "STANDARD", description: "The default class, for frequently accessed data." },
  { value: "INTELLIGENT_TIERING", description: "S3 moves each object between tiers as its use changes." },
  {
    value: "STANDARD_IA",
    description: "Cheaper to store and more expensive to read, for infrequently accessed data.",
  },
  { value: "ONEZONE_IA", description: "Like `STANDARD_IA`, but kept in one Availability Zone." },
  { value: "GLACIER", description: "An archive. Objects must be restored before they can be read." },
  { value: "DEEP_ARCHIVE", description: "The cheapest archive, and the slowest to restore from." },
  { value: "REDUCED_REDUNDANCY", description: "An older class with lower durability." },
  {
    value: "EXPRESS_ONEZONE",
    description: "The low-latency class of directory buckets.",
    versions: { since: "5.1", severity: "info" },
  },
  ...hiddenChoices("GLACIER_IR OUTPOSTS SNOW"),
);

export const STORAGE_CLASS_LIST: ValueType = { kind: "list", items: STORAGE_CLASSES };
