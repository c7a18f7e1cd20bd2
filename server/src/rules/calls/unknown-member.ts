import { listOfChoices, toPlainText } from "../../base/messages";
import { memberErrors } from "../../semantic/frames/member-errors";
import type { Fix } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import { calledAttribute, foreign, uncalled } from "../helpers/member-diagnostics";
import type { Rule } from "../rule";

const MAX_LISTED = 6;

export const unknownMember: Rule = {
  name: "unknown-member",
  summary: "A method that the object does not have, or one that can't work.",
  explanation:
    "Methods that the script attaches, and those of its subclasses, pass. `GlueContext` inherits from Spark, and " +
    "`EvaluateDataQuality` is not public, so there only slips and Scala's names are reported. The same goes for " +
    "a class that other code may add to: one that is handed to it, or `DynamicFrame` beside Glue Studio's `gs_*` " +
    "imports or an unknown import that is never used. A method without its brackets, or an attribute with some, " +
    "is reported too. `Union.apply`, which " +
    "raises in every public release of the library, is a warning.",
  severities: ["error", "warning"],
  example: {
    wrong: `${CATALOG_READ}orders.print_schema()\n`,
    right: `${CATALOG_READ}orders.printSchema()\n`,
  },

  byCall: true,
  *check(model) {
    for (const [{ owner, name, span }, mistake] of memberErrors(model, "typo", "absent")) {
      const members = [...(model.library.objects.get(owner)?.members ?? [])];
      const offered = members.filter(([, { description }]) => description).map(([key]) => key);
      const meant = mistake.kind === "typo" ? mistake.meant : [];
      const advice =
        meant.length > 0
          ? ` Write ${listOfChoices(meant)}.`
          : offered.length <= MAX_LISTED
            ? ` It has ${offered.join(", ")}.`
            : "";
      const destroys = (right: string): boolean =>
        members.some(([key, member]) => key === right && member.kind === "call" && member.destructive);
      const fixes = meant.map((right): Fix => ({
        title: `Change to ${right}`,
        certain: meant.length === 1,
        manual: destroys(right),
        changes: [{ kind: "replace", span, value: { kind: "name", name: right } }],
      }));
      yield {
        severity: "error",
        span,
        message: `${owner.replace("transform ", "")} has no ${name}, so this line fails.${advice}`,
        fixes,
      };
    }
    for (const [miss, { counterpart }] of memberErrors(model, "foreign"))
      yield foreign(model, miss, counterpart);
    for (const [miss, { member }] of memberErrors(model, "brackets"))
      yield member.kind === "call" ? uncalled(miss, member) : calledAttribute(model, miss, member);
    for (const { signature, nameSpan } of model.calls) {
      if (signature.broken === undefined) continue;
      yield {
        severity: "warning",
        span: nameSpan,
        message: `${signature.name} may not work. ${toPlainText(signature.broken)}`,
      };
    }
  },
};
