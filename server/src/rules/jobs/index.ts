import type { DefinitionRule } from "../helpers/job-parameters";
import { invalidJobParameter } from "./invalid-job-parameter";
import { unknownJobParameter } from "./unknown-job-parameter";
import { unsupportedJobParameter } from "./unsupported-job-parameter";
import { unsupportedWorkerType } from "./unsupported-worker-type";

/** The rules that read a job's definition instead of a script. */
export const DEFINITION_RULES: readonly DefinitionRule[] = [
  unknownJobParameter,
  invalidJobParameter,
  unsupportedJobParameter,
  unsupportedWorkerType,
];
