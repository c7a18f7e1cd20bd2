/** The ranges of the calculators' values. */
import { DYNAMODB } from "../../catalog/connectors/dynamodb";
import { optionsOf } from "../../catalog/lookup";

interface NumericOption {
  readonly key: string;
  readonly min: number;
  readonly max: number;
  readonly default: number;
}

/** The range comes from the catalog, so that the calculators never propose a value that the rules would report. */
function numericOption(key: string): NumericOption {
  const option = optionsOf(DYNAMODB.optionGroups, undefined).find((candidate) => candidate.key === key);
  const { min, max } = option?.type.kind === "integer" || option?.type.kind === "number" ? option.type : {};
  if (min === undefined || max === undefined || option?.default === undefined) {
    throw new Error(`The catalog gives no range or no default for ${key}.`);
  }
  return { key, min, max, default: Number(option.default) };
}

export const SPLITS = numericOption("dynamodb.splits");
export const WRITE_PERCENT = numericOption("dynamodb.throughput.write.percent");

/** Glue's API and Spark hold these counts in 32 bits. The bound also keeps every product exact. */
export const MAX_COUNT = 2 ** 31 - 1;
