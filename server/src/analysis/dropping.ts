/** When a library throws a call's format options away before Glue sees them. */
import { SPARK_FORMATS, UNSPLIT_CODEC } from "../catalog/calls/library-facts";
import { alternativesOf, textOf, type Value } from "../model/value";
import { argumentFor } from "./names";
import type { GlueCall } from "./types";

export type Dropping = "noFormat" | "sparkFormat" | "codec";

function isAlways(value: Value, test: (way: Value) => boolean): boolean {
  return alternativesOf(value).every((way) => way.doubtful !== true && test(way.value));
}

export function hasNoFormat(call: GlueCall): boolean {
  const format = argumentFor(call, "format")?.value;
  return format === undefined ? call.exact : isAlways(format, ({ kind }) => kind === "null");
}

export function readsWithCodec(call: GlueCall): boolean {
  const maps = [call.otherKeywords, ...[...call.arguments.values()].map(({ value }) => value)];
  return maps.some(
    (map) =>
      map.kind === "map" &&
      map.entries.some(
        ({ key, value, guard, doubtful }) =>
          key.text === UNSPLIT_CODEC.key &&
          textOf(value) === UNSPLIT_CODEC.value &&
          guard.length === 0 &&
          !doubtful,
      ),
  );
}

export function droppingIn(call: GlueCall): Dropping | undefined {
  const { dropsFormatOptions } = call.signature;
  if (dropsFormatOptions === undefined) return undefined;
  if (hasNoFormat(call)) return "noFormat";
  const format = argumentFor(call, "format")?.value;
  if (format && isAlways(format, (way) => SPARK_FORMATS.includes(textOf(way) ?? ""))) return "sparkFormat";
  return dropsFormatOptions === "forSparkAndCodec" && readsWithCodec(call) ? "codec" : undefined;
}
