import { conflictingOptions } from "./conflicting-options";
import { deprecated } from "./deprecated";
import { duplicateOption } from "./duplicate-option";
import { idleSlots } from "./idle-slots";
import { ignoredArgument } from "./ignored-argument";
import { invalidValue } from "./invalid-value";
import { misplacedOption } from "./misplaced-option";
import { missingOption } from "./missing-option";
import { rejectedOptions } from "./rejected-options";
import type { Rule } from "./rule";
import { unknownConnectionType } from "./unknown-connection-type";
import { unknownFormat } from "./unknown-format";
import { unknownOption } from "./unknown-option";
import { unpairedOption } from "./unpaired-option";
import { unsupportedDirection } from "./unsupported-direction";
import { unsupportedInVersion } from "./unsupported-in-version";
import { unsupportedOption } from "./unsupported-option";
import { wrongDirectionOption } from "./wrong-direction-option";
import { wrongValueType } from "./wrong-value-type";

export const RULES: readonly Rule[] = [
  unknownConnectionType,
  unknownFormat,
  unsupportedDirection,
  unknownOption,
  wrongDirectionOption,
  misplacedOption,
  unsupportedOption,
  duplicateOption,
  wrongValueType,
  invalidValue,
  missingOption,
  conflictingOptions,
  unpairedOption,
  ignoredArgument,
  rejectedOptions,
  unsupportedInVersion,
  deprecated,
  idleSlots,
];
