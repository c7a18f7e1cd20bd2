import { plain, quote } from "../../base/messages";
import { valueProblems } from "../../semantic/values/option-values";
import { INPUT_PATHS, read } from "../helpers/examples";
import { mendOption, relatedCall } from "../helpers/fixes";
import { keysJudged } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

export const deprecated: Rule = {
  name: "deprecated",
  summary: "A connection type, option or value that has a newer form.",
  explanation: "It still works, and the message names what AWS now documents in its place.",
  severities: ["info"],
  example: { wrong: read("parquet", INPUT_PATHS), right: read("s3", INPUT_PATHS, 'format="parquet"') },

  byCall: true,
  *check(analysis) {
    for (const use of analysis.types) {
      const { known, value } = use;
      if (known?.deprecated === undefined) continue;
      const message = `The connection type ${quote(known.name)} is deprecated. ${plain(known.deprecated)}`;
      yield { severity: "info", message, span: value.span, related: relatedCall(use, value.span) };
    }
    const old = keysJudged(analysis, "known", ({ options }) => options.every((option) => option.deprecated));
    for (const { verdict, entry, name, place } of old) {
      if (entry.doubtful === true) continue;
      yield {
        ...place,
        severity: "info",
        message: `${name} is an older option. ${plain(verdict.options[0].deprecated ?? "")}`,
      };
    }
    for (const { use, entry, option, problem } of valueProblems(analysis)) {
      if (problem.kind !== "replaced") continue;
      const { value, by, mends } = problem;
      yield {
        severity: "info",
        message: `AWS now documents this value as ${quote(by)}.`,
        span: value.span,
        related: relatedCall(use, value.span),
        fixes: mendOption(use, entry, option, value, mends),
      };
    }
  },
};
