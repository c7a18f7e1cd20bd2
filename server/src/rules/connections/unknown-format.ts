import { listOfChoices, quote } from "../../base/messages";
import { intendedAmong } from "../../base/spelling";
import { findDataFrameSource } from "../../catalog/dataframes";
import { FORMATS } from "../../catalog/formats";
import { isPlaceholder } from "../../semantic/values/text-shapes";
import { INPUT_PATHS, read } from "../helpers/examples";
import { relatedCall, replaceName } from "../helpers/fixes";
import type { Rule } from "../rule";

export const unknownFormat: Rule = {
  name: "unknown-format",
  summary: "A format that Glue does not have.",
  explanation:
    "A slip in a known format, or another name for one, is an error. A name that is near no known one is a hint. " +
    "The second argument of `getSource` and `getSink` is the format, although AWS's guide shows " +
    "`transformation_ctx` there, so other text in that position is a warning.",
  severities: ["error", "warning", "hint"],
  example: {
    wrong: read("s3", INPUT_PATHS, 'format="parqet"'),
    right: read("s3", INPUT_PATHS, 'format="parquet"'),
  },

  byCall: true,
  *check({ formats }) {
    for (const use of formats) {
      const { known, uncertain, value, argument, call } = use;
      if (known !== undefined || uncertain === true || isPlaceholder(value.text)) continue;
      const names = intendedAmong(value.text, FORMATS, ({ name }) => name).map(({ name }) => name);
      const [name, span, related] = [quote(value.text), value.span, relatedCall(use, value.span)];
      const setsNothing = call.signature.formatIsNotSet === true;
      if (names.length > 0) {
        const outcome = setsNothing ? "" : ", so this call fails";
        const message = `Glue has no format ${name}${outcome}. Write ${listOfChoices(names.map(quote))}.`;
        const severity = setsNothing ? "warning" : "error";
        yield { severity, span, related, message, fixes: replaceName(value, names) };
      } else if (setsNothing && argument.site.keySpan === argument.site.valueSpan) {
        const message = `${call.signature.name} takes the format in this position, and ${name} is not one. If it is the transformation context, pass it by keyword.`;
        yield { severity: "warning", span, related, message };
      } else {
        const advice = findDataFrameSource(value.text) ? " AWS documents it for DataFrames only." : "";
        const message = `Glue Lens does not know the format ${name}, so its options are not checked.${advice}`;
        yield { severity: "hint", span, related, message };
      }
    }
  },
};
