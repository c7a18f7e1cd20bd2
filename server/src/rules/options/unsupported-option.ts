import { capitalize, toPlainText } from "../../base/messages";
import { OUTPUT_PATH, write } from "../helpers/examples";
import { removeEntry } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

export const unsupportedOption: Rule = {
  name: "unsupported-option",
  summary: "An option that people expect and Glue does not have.",
  explanation:
    "Keys such as `mode` on an S3 sink come from Spark or from another call. The message says what to do instead. " +
    "No fix is safe, since removing the key hides what was wanted. On a purge none is offered: a call that fails " +
    "for a stray `partitionPredicate` would go on to delete everything under the path.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: write("s3", `${OUTPUT_PATH}, "mode": "overwrite"`, 'format="json"'),
    right: `glueContext.purge_s3_path("s3://example-lake/orders/", {"retentionPeriod": 0})\n${write("s3", OUTPUT_PATH, 'format="json"')}`,
  },

  byCall: true,
  *check(model) {
    for (const { use, entry, resolution, name, place } of resolvedKeys(model, "absent")) {
      const { severity, advice } = resolution.absent;
      const message = `${capitalize(use.title)} has no option ${name}. ${toPlainText(advice)}`;
      yield { ...place, severity, message, fixes: removeEntry(use, entry) };
    }
  },
};
