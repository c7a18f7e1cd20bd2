import type { Rule } from "../rule";
import { invalidJobParameter } from "./invalid-job-parameter";
import { unknownJobParameter } from "./unknown-job-parameter";
import { unsupportedJobParameter } from "./unsupported-job-parameter";
import { unsupportedWorkerType } from "./unsupported-worker-type";

/** The rules that check job definitions. */
export const DEFINITION_RULES: readonly Rule[] = [
  unknownJobParameter,
  invalidJobParameter,
  unsupportedJobParameter,
  unsupportedWorkerType,
];
