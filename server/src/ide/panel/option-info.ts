import type { Direction, GlueVersion, Option, OptionGroup } from "../../catalog/types";
import { describeVersionRange } from "../../catalog/versions";
import { describeRequirement, describeType } from "../reference/descriptions";
import type { OptionInfo } from "./types";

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
    // With a known version, only that version's options are listed, so the range adds nothing.
    versions: version === undefined && option.versions ? describeVersionRange(option.versions) : undefined,
    required: describeRequirement(option, optionGroups, direction),
    description: [option.description, option.deprecated].filter(Boolean).join(" "),
  };
}
