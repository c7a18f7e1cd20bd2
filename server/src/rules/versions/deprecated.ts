import { quote, toPlainText } from "../../base/messages";
import { optionViolations } from "../../semantic/values/option-values";
import { INPUT_PATHS, read } from "../helpers/examples";
import { relatedCall, replaceOptionFixes } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

export const deprecated: Rule = {
  name: "deprecated",
  summary: "A connection type, option or value that has a newer form.",
  explanation: "It still works, and the message names what AWS now documents in its place.",
  severities: ["info"],
  example: { wrong: read("parquet", INPUT_PATHS), right: read("s3", INPUT_PATHS, 'format="parquet"') },

  byCall: true,
  *check(model) {
    for (const use of model.types) {
      const { known, value } = use;
      if (known?.deprecated === undefined) continue;
      const message = `The connection type ${quote(known.name)} is deprecated. ${toPlainText(known.deprecated)}`;
      yield { severity: "info", message, span: value.span, related: relatedCall(use, value.span) };
    }
    const old = resolvedKeys(model, "known", ({ options }) => options.every((option) => option.deprecated));
    for (const { resolution, entry, name, place } of old) {
      if (entry.uncertain === true) continue;
      yield {
        ...place,
        severity: "info",
        message: `${name} is an older option. ${toPlainText(resolution.options[0].deprecated ?? "")}`,
      };
    }
    for (const { use, entry, option, problem } of optionViolations(model)) {
      if (problem.kind !== "replaced") continue;
      const { value, by, replacements } = problem;
      yield {
        severity: "info",
        message: `AWS now documents this value as ${quote(by)}.`,
        span: value.span,
        related: relatedCall(use, value.span),
        fixes: replaceOptionFixes(use, entry, option, value, replacements),
      };
    }
  },
};
