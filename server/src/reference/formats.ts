import type { Format } from "../catalog/types";
import { type Block, heading, prose } from "./blocks";
import { describeOptions, describeOtherKeys, describeUse } from "./options";

export function formatsPage(formats: readonly Format[]): Block[] {
  return [
    heading(1, "Formats"),
    prose(
      "The values of `format`, each with its `format_options`. `glue-lens explain NAME` prints the same.",
    ),
    ...formats.flatMap((format) => describeFormat(format, 2)),
  ];
}

export function describeFormat(format: Format, level: number): Block[] {
  return [
    heading(level, format.title),
    prose(`\`format="${format.name}"\`, for a ${describeUse(format)}.`),
    prose(format.description, describeOtherKeys(format), `[Source](${format.source})`),
    ...describeOptions(format, level + 1),
  ];
}
