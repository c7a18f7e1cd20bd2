/** Detects the calls whose format options the Python or Scala library discards before Glue receives them. */
import { SPARK_FORMATS, UNSPLIT_CODEC } from "../../catalog/calls/library-facts";
import {
  type Alternative,
  alternativesOf,
  type Entry,
  textOf,
  type Value,
} from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../calls/connectors-and-formats";
import type { LibraryCall, OptionsUse } from "../types";

export type DiscardReason = "noFormat" | "sparkFormat" | "codec";

function isAlways(value: Value, test: (alternative: Value) => boolean): boolean {
  return alternativesOf(value).every((each) => each.uncertain !== true && test(each.value));
}

export function hasNoFormat(call: LibraryCall): boolean {
  const format = argumentFor(call, "format")?.value;
  return format === undefined ? call.exact : isAlways(format, ({ kind }) => kind === "null");
}

function codecEntries(call: LibraryCall): Entry[] {
  const entries = call.otherKeywords.entries.filter(isCodecEntry);
  for (const { value } of call.arguments.values())
    if (value.kind === "map") for (const entry of value.entries) if (isCodecEntry(entry)) entries.push(entry);
  return entries;
}

function isCodecEntry({ key }: Entry): boolean {
  return key.text === UNSPLIT_CODEC.key;
}

export function readsWithCodec(call: LibraryCall): boolean {
  return codecEntries(call).some(
    ({ value, pathCondition, uncertain }) =>
      textOf(value) === UNSPLIT_CODEC.value && pathCondition.length === 0 && !uncertain,
  );
}

/** Whether the Python library may hand this read to Spark because of its codec. */
export function mayReadWithCodec(call: LibraryCall): boolean {
  const { direction, dropsFormatOptions, ignoresFormat } = call.signature;
  if (direction !== "source" || (dropsFormatOptions === undefined && ignoresFormat !== true)) return false;
  const mayBeCodec = ({ value }: Alternative): boolean =>
    value.kind === "unknown" || textOf(value) === UNSPLIT_CODEC.value;
  return codecEntries(call).some(({ value }) => alternativesOf(value).some(mayBeCodec));
}

/** Whether the library discards this map, so that none of its keys is worth offering. */
export function isDiscarded({ kind, call }: OptionsUse): boolean {
  return kind.of === "format" && discardReasonOf(call) !== undefined;
}

export function discardReasonOf(call: LibraryCall): DiscardReason | undefined {
  const { dropsFormatOptions } = call.signature;
  if (dropsFormatOptions === undefined) return undefined;
  if (hasNoFormat(call)) return "noFormat";
  const format = argumentFor(call, "format")?.value;
  if (format && isAlways(format, (each) => SPARK_FORMATS.includes(textOf(each) ?? ""))) return "sparkFormat";
  return dropsFormatOptions === "forSparkAndCodec" && readsWithCodec(call) ? "codec" : undefined;
}
