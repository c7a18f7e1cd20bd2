import type { Direction, GlueVersion, Option, OptionGroup } from "../../catalog/types";
import { describeVersionRange } from "../../catalog/versions";
import { describeRequirement, describeType } from "../reference/descriptions";

/** An option of the catalog, for a list. Code is in backticks. */
export interface OptionInfo {
  readonly key: string;
  readonly type: string;
  readonly default?: string;
  readonly versions?: string;
  readonly required?: string;
  readonly description: string;
}

export function optionInfo(
  option: Option,
  optionGroups: readonly OptionGroup[],
  direction: Direction | undefined,
  version?: GlueVersion,
): OptionInfo {
  return {
    key: option.key,
    type: describeType(option.type, version),
    default: option.default,
    // With a version in force, only its options are listed.
    versions: version === undefined && option.versions ? describeVersionRange(option.versions) : undefined,
    required: describeRequirement(option, optionGroups, direction),
    description: [option.description, option.deprecated].filter(Boolean).join(" "),
  };
}
