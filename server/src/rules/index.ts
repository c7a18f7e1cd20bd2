import { bookmarkDataLoss } from "./bookmark-data-loss";
import { conflictingOptions } from "./conflicting-options";
import { deprecated } from "./deprecated";
import { duplicateOption } from "./duplicate-option";
import { hardcodedSecret } from "./hardcoded-secret";
import { idleSlots } from "./idle-slots";
import { ignoredArgument } from "./ignored-argument";
import { incompleteSink } from "./incomplete-sink";
import { invalidArgument } from "./invalid-argument";
import { invalidArgumentRequest } from "./invalid-argument-request";
import { invalidMagic } from "./invalid-magic";
import { invalidJson } from "./invalid-json";
import { invalidValue } from "./invalid-value";
import { jobLifecycle } from "./job-lifecycle";
import { misplacedOption } from "./misplaced-option";
import { missingArgument } from "./missing-argument";
import { missingBookmarkContext } from "./missing-bookmark-context";
import { missingImport } from "./missing-import";
import { missingJobArgument } from "./missing-job-argument";
import { missingOption } from "./missing-option";
import { rejectedOptions } from "./rejected-options";
import { repeatedBookmarkKey } from "./repeated-bookmark-key";
import type { Rule } from "./rule";
import { sharedBookmarkContext } from "./shared-bookmark-context";
import { surplusArgument } from "./surplus-argument";
import { unknownConnectionType } from "./unknown-connection-type";
import { unknownFormat } from "./unknown-format";
import { unknownKeyword } from "./unknown-keyword";
import { unknownMagic } from "./unknown-magic";
import { unknownMember } from "./unknown-member";
import { unknownOption } from "./unknown-option";
import { unpairedOption } from "./unpaired-option";
import { unrequestedArgument } from "./unrequested-argument";
import { unsupportedDirection } from "./unsupported-direction";
import { unsupportedInVersion } from "./unsupported-in-version";
import { unsupportedOption } from "./unsupported-option";
import { wrongArgumentType } from "./wrong-argument-type";
import { wrongDirectionOption } from "./wrong-direction-option";
import { wrongFrameType } from "./wrong-frame-type";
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
  invalidJson,
  missingOption,
  conflictingOptions,
  unpairedOption,
  ignoredArgument,
  rejectedOptions,
  unsupportedInVersion,
  deprecated,
  unknownKeyword,
  missingArgument,
  surplusArgument,
  wrongArgumentType,
  invalidArgument,
  unknownMember,
  missingImport,
  wrongFrameType,
  unrequestedArgument,
  invalidArgumentRequest,
  missingBookmarkContext,
  sharedBookmarkContext,
  jobLifecycle,
  repeatedBookmarkKey,
  bookmarkDataLoss,
  incompleteSink,
  hardcodedSecret,
  unknownMagic,
  invalidMagic,
  idleSlots,
  missingJobArgument,
];
