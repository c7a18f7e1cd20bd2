import { quote } from "../../base/messages";
import { spanId } from "../../base/span";
import type { Option } from "../../catalog/types";
import { textOf } from "../../interpreter/values/snapshot-value";
import type { Job } from "../../ir/job";
import { entriesFor, mayMeet } from "../../semantic/options/constraints";
import type { UsePredicate } from "../../semantic/options/exclusive-use";
import type { OptionsUse, SemanticModel } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { relatedCall } from "../helpers/fixes";
import { terraformJob } from "../helpers/job-examples";
import { addToUse, replaceInUse } from "../helpers/option-edits";
import type { Rule } from "../rule";

export const idleSlots: Rule = {
  name: "idle-slots",
  summary: "A read is split into fewer parts than its job has task slots.",
  explanation:
    "Reported only when the job's definition gives its worker type and count. AWS advises setting " +
    "`dynamodb.splits` to the number of slots. An export has no splits, and the DataFrame connector chooses its own.",
  severities: ["info"],
  example: {
    definition: terraformJob([]),
    wrong: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "4"`),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "36"`),
  },

  *check(model) {
    const { uses, job } = model;
    if (job?.slots === undefined) return;
    for (const use of uses) {
      if (use.uncertain || !use.complete || use.direction !== "source") continue;
      for (const option of use.optionIndex?.options ?? []) {
        if (option.onePerTaskSlot?.unless.some((condition) => mayMeet(use, condition)) !== false) continue;
        const finding = judge(model, use, option, job.slots);
        if (finding !== undefined) yield finding;
      }
    }
  },
};

function judge(
  model: SemanticModel,
  use: OptionsUse,
  option: Option,
  slots: NonNullable<Job["slots"]>,
): RuleDiagnostic | undefined {
  const [entry, ...others] = entriesFor(use, option.key);
  // A misspelt key has its own finding. A catalog table may supply the value itself.
  if (
    entry === undefined ? use.connector === undefined : others.length > 0 || entry.resolution.kind !== "known"
  )
    return undefined;
  const parts = Number(entry === undefined ? option.default : textOf(entry.value));
  if (!Number.isInteger(parts) || parts < 1 || parts >= slots.count || entry?.uncertain === true)
    return undefined;

  const value = String(slots.count);
  const span = entry?.site.valueSpan ?? use.anchor;
  const setting = { key: option.key, value };
  // Reads that share the entry, or lack it in the same dict, have one finding and one fix.
  const hasSameFinding: UsePredicate = (other) =>
    other.title === use.title &&
    !option.onePerTaskSlot?.unless.some((condition) => mayMeet(other, condition)) &&
    spanId(entriesFor(other, option.key)[0]?.site.valueSpan ?? other.anchor) === spanId(span);
  const addition = entry ? undefined : addToUse(model, use, [setting], hasSameFinding);
  const changes = entry ? replaceInUse(model, use, [entry], setting, hasSameFinding) : addition && [addition];
  const title = `Set ${quote(option.key)} to ${value}`;
  return {
    severity: "info",
    span,
    message:
      `${quote(option.key)} is ${parts}${entry === undefined ? " by default" : ""}, but the job has ` +
      `${slots.estimated ? "about " : ""}${value} task slots, so the others stand idle during this read.`,
    related: relatedCall(use, span),
    fixes: changes && [{ title, changes }],
  };
}
