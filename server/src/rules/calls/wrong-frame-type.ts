import { contains, type Span } from "../../base/span";
import type { FrameType } from "../../catalog/calls/types";
import { isFrame } from "../../semantic/calls/assignability";
import { shapeErrorOf, shapeErrors } from "../../semantic/calls/shape-errors";
import { memberErrors } from "../../semantic/frames/member-errors";
import type { Argument, ContextInScope, LibraryCall, SemanticModel } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import { nameOfConversion, toDataFrame, toDynamicFrame } from "../helpers/frame-conversions";
import { givenArguments } from "../helpers/given-arguments";
import type { Rule } from "../rule";

const CONVERT = "Convert it with toDF().";
const CONVERT_ONCE = "Convert it with toDF() into a variable, and take the columns from that.";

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

  byCall: true,
  *check(model) {
    // What adds members to objects can also convert them.
    if (model.script.addsMembers === true) return;
    for (const { call, parameter, value, site } of givenArguments(model)) {
      const wanted = typeof parameter.expects === "object" ? parameter.expects.filter(isFrame) : [];
      const [first] = wanted;
      if (
        value.kind !== "object" ||
        value.isClass ||
        !isFrame(value.type) ||
        first === undefined ||
        wanted.includes(value.type) ||
        shapeErrorOf(call) !== undefined
      )
        continue;
      // Converting a frame only to have it converted back is not what was meant.
      const isRoundTrip = call.signature.returns === value.type;
      const { advice, fixes } = isRoundTrip
        ? { advice: "It needs no converting.", fixes: [] }
        : conversion(model, value.type, first, site.valueSpan, call, true);
      const message = `${call.signature.name} takes a ${first}, and this is a ${value.type}, so the call fails. ${advice}`;
      yield { severity: "error", span: site.valueSpan, message, fixes };
    }
    const unresolvedMembers = [...memberErrors(model, "frame")];
    const subscripts = unresolvedMembers.flatMap(([{ name, span }]) => (name === "[]" ? [span] : []));
    // Each conversion makes a new DataFrame, which does not know the columns of another.
    const takesColumns = (brackets: Span | undefined): boolean =>
      brackets !== undefined && subscripts.some((span) => contains(brackets, span));
    const reported: Span[] = [];
    for (const [call, { first }] of shapeErrors(model.calls, "spark")) {
      reported.push(call.container.span);
      yield sparkCall(call, first, takesColumns(call.container.span));
    }
    for (const [{ name, objectSpan: span, call }] of memberErrors(model, "argument")) {
      const needsVariable = takesColumns(call?.container.span);
      const isWrittenOut = call?.items.every(({ kind }) => kind === "plain" || kind === "keyed") === true;
      if (call !== undefined) reported.push(call.container.span);
      yield {
        severity: "error",
        span,
        message: `A DataFrame's ${name} takes a DataFrame, and this is a DynamicFrame, so the call fails. ${needsVariable ? CONVERT_ONCE : CONVERT}`,
        fixes: isWrittenOut && !needsVariable ? [toDataFrame(span, true)] : [],
      };
    }
    for (const [miss] of memberErrors(model, "sparkOverload")) {
      const { advice, fixes } = conversion(model, "DataFrame", "DynamicFrame", miss.objectSpan, miss, false);
      const message = `These arguments are for a DynamicFrame's ${miss.name}, and this is a DataFrame, so the call fails. ${advice}`;
      yield { severity: "error", span: miss.span, message, fixes };
    }
    for (const [{ call }, { belongsTo }] of unresolvedMembers)
      if (call !== undefined && belongsTo === "DataFrame") reported.push(call.container.span);
    for (const [miss, { belongsTo }] of unresolvedMembers) {
      const { owner, name, span, objectSpan, call } = miss;
      const isSubscript = name === "[]";
      if (!isFrame(owner) || (isSubscript && reported.some((brackets) => contains(brackets, span)))) continue;
      const needsVariable = isSubscript || (belongsTo === "DataFrame" && takesColumns(call?.container.span));
      // The result is then another kind of frame, which the code after it may not expect.
      const { advice, fixes } = needsVariable
        ? { advice: CONVERT_ONCE, fixes: [] }
        : conversion(model, owner, belongsTo, objectSpan, miss, false);
      const what = isSubscript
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

function sparkCall(call: LibraryCall, first: Argument | undefined, needsVariable: boolean): RuleDiagnostic {
  const { signature, nameSpan, receiverSpan } = call;
  const takes =
    signature.sparkOverload === "condition" ? "a function" : "the keys of both frames, then the other frame";
  const other =
    first?.value.kind === "object" && first.value.type === "DynamicFrame" ? [first.site.valueSpan] : [];
  const changes =
    receiverSpan && [receiverSpan, ...other].flatMap((span) => toDataFrame(span, false).changes);
  return {
    severity: "error",
    span: nameSpan,
    message: `These arguments are for Spark's ${signature.name}, and this is a DynamicFrame, whose ${signature.name} takes ${takes}. ${needsVariable ? CONVERT_ONCE : CONVERT}`,
    fixes: changes && !needsVariable ? [{ ...toDataFrame(nameSpan, false), changes }] : [],
  };
}

function conversion(
  model: SemanticModel,
  from: FrameType,
  to: FrameType,
  span: Span,
  group: ContextInScope,
  certain: boolean,
): { advice: string; fixes: Fix[] } {
  if (from === "DynamicFrameCollection")
    return { advice: "Take one frame out of it with select.", fixes: [] };
  if (to === "DynamicFrameCollection") return { advice: "It is a single frame already.", fixes: [] };
  if (to === "DataFrame") return { advice: CONVERT, fixes: [toDataFrame(span, certain)] };
  return {
    advice: `Convert it with ${nameOfConversion(model)}.`,
    fixes: toDynamicFrame(model, span, group, certain),
  };
}
