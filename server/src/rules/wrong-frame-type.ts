import { mistakes } from "../analysis/misses";
import type { Analysis } from "../analysis/types";
import type { FrameType } from "../catalog/calls/types";
import type { Fix } from "../model/finding";
import type { Span } from "../model/span";
import { CATALOG_READ } from "./examples";
import { isFrame, nameOfConversion, toDataFrame, toDynamicFrame } from "./frames";
import { givenArguments } from "./given-arguments";
import type { Rule } from "./rule";

export const wrongFrameType: Rule = {
  name: "wrong-frame-type",
  summary: "A DynamicFrame, a DataFrame or a collection is used as one of the others.",
  explanation:
    "Glue's writers and transforms take DynamicFrames, and Spark's methods belong to DataFrames. It is reported " +
    "only where the kind of frame is sure: not after a test of its type, nor where branches differ.",
  severities: ["error"],
  example: {
    wrong: `${CATALOG_READ}paid = orders.where("status = 'paid'")\n`,
    right: `${CATALOG_READ}paid = orders.toDF().where("status = 'paid'")\n`,
  },

  *check(analysis) {
    for (const { call, parameter, value, site } of givenArguments(analysis)) {
      const wanted = typeof parameter.expects === "object" ? parameter.expects.filter(isFrame) : [];
      const [first] = wanted;
      if (
        value.kind !== "object" ||
        value.isClass ||
        !isFrame(value.type) ||
        first === undefined ||
        wanted.includes(value.type)
      )
        continue;
      // Converting a frame only to have it converted back is not what was meant.
      const isRoundTrip = call.signature.returns === value.type;
      const { advice, fixes } = isRoundTrip
        ? { advice: "It needs no converting.", fixes: [] }
        : conversion(analysis, value.type, first, site.valueSpan, call.contextName, true);
      const message = `${call.signature.name} takes a ${first}, and this is a ${value.type}, so the call fails. ${advice}`;
      yield { severity: "error", span: site.valueSpan, message, fixes };
    }
    for (const [{ owner, name, span, objectSpan, contextName }, { belongsTo }] of mistakes(
      analysis,
      "frame",
    )) {
      if (!isFrame(owner)) continue;
      // The result is then another kind of frame, which the code after it may not expect.
      const { advice, fixes } = conversion(analysis, owner, belongsTo, objectSpan, contextName, false);
      const what =
        name === "[]"
          ? "Columns in brackets belong"
          : name === "write"
            ? "A writer's chain belongs"
            : `${name} belongs`;
      yield {
        severity: "error",
        span,
        message: `${what} to a ${belongsTo}, and this is a ${owner}. ${advice}`,
        fixes,
      };
    }
  },
};

function conversion(
  analysis: Analysis,
  from: FrameType,
  to: FrameType,
  span: Span,
  contextName: string | undefined,
  safe: boolean,
): { advice: string; fixes: Fix[] } {
  if (from === "DynamicFrameCollection")
    return { advice: "Take one frame out of it with select.", fixes: [] };
  if (to === "DynamicFrameCollection") return { advice: "It is a single frame already.", fixes: [] };
  if (to === "DataFrame") return { advice: "Convert it with toDF().", fixes: [toDataFrame(span, safe)] };
  return {
    advice: `Convert it with ${nameOfConversion(analysis)}.`,
    fixes: toDynamicFrame(analysis, span, contextName, safe),
  };
}
