import { quote } from "../../base/messages";
import { isSameSpan } from "../../base/span";
import type { Option } from "../../catalog/types";
import { textOf } from "../../interpreter/values/snapshot-value";
import type { Job } from "../../ir/job";
import { entriesFor, maySatisfy } from "../../semantic/options/constraints";
import type { UsePredicate } from "../../semantic/options/exclusive-use";
import type { OptionsUse } from "../../semantic/types";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { terraformJob } from "../helpers/job-examples";
import { atSpan } from "../helpers/locations";
import { setOption } from "../helpers/option-edits";
import type { Rule, ScriptContext } from "../rule";

export const idleSlots: Rule = {
  name: "idle-slots",
  summary: "A read has fewer splits than its job has task slots.",
  explanation:
    "Reported only when the job's definition gives its worker type and count. AWS advises setting " +
    "`dynamodb.splits` to the number of slots. An export has no splits, and the DataFrame connector chooses its own.",
  severities: ["info"],
  example: {
    definition: terraformJob([]),
    wrong: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "4"`),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "36"`),
  },

  optionMap(use, context) {
    const slots = context.job?.slots;
    if (slots === undefined || use.uncertain || !use.complete || use.direction !== "source") return;
    for (const option of use.optionIndex?.options ?? [])
      if (setsParallelism(use, option)) checkSplits(use, option, slots, context);
  },
};

function setsParallelism(use: OptionsUse, { onePerTaskSlot }: Option): boolean {
  return onePerTaskSlot?.unless.some((condition) => maySatisfy(use, condition)) === false;
}

function checkSplits(
  use: OptionsUse,
  option: Option,
  slots: NonNullable<Job["slots"]>,
  context: ScriptContext,
): void {
  const [entry, ...others] = entriesFor(use, option.key);
  // A misspelled key has its own diagnostic. A catalog table may supply the value itself.
  if (
    entry === undefined ? use.connector === undefined : others.length > 0 || entry.resolution.kind !== "known"
  )
    return;
  const splits = Number(entry === undefined ? option.default : textOf(entry.value));
  if (!Number.isInteger(splits) || splits < 1 || splits >= slots.count || entry?.uncertain === true) return;

  const value = String(slots.count);
  const span = entry?.site.valueSpan ?? use.anchor;
  // Reads that share the entry, or lack it in the same dict, have one diagnostic and one fix.
  const hasSameDiagnostic: UsePredicate = (other) =>
    other.title === use.title &&
    setsParallelism(other, option) &&
    isSameSpan(entriesFor(other, option.key)[0]?.site.valueSpan ?? other.anchor, span);
  context.report({
    ...atSpan(use, span),
    severity: "info",
    message:
      `${quote(option.key)} is ${splits}${entry === undefined ? " by default" : ""}, but the job has ` +
      `${slots.estimated ? "about " : ""}${value} task slots, so the others are idle during this read.`,
    fixes: setOption(context, use, option.key, value, hasSameDiagnostic),
  });
}
