import { joinWithOr, toPlainText } from "../../base/messages";
import type { Fix } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import {
  calledAttribute,
  otherLanguageMember,
  replaceMember,
  uncalledMethod,
} from "../helpers/member-diagnostics";
import type { Rule } from "../rule";

const MAX_LISTED = 6;

export const unknownMember: Rule = {
  name: "unknown-member",
  summary: "A method that the object does not have, or one that can't work.",
  explanation:
    "Methods that the script attaches, and those of its subclasses, are not reported. `GlueContext` inherits from " +
    "Spark, and `EvaluateDataQuality` is not public, so there only typos and Scala's names are reported. The same " +
    "goes for a class that other code may add to: one that is passed to that code, or `DynamicFrame` beside Glue " +
    "Studio's `gs_*` imports or an unknown import that is never used. A method without parentheses, or an " +
    "attribute with them, is reported too. `Union.apply`, which raises an exception in every public release of " +
    "the library, is a warning.",
  severities: ["error", "warning"],
  example: {
    wrong: `${CATALOG_READ}orders.print_schema()\n`,
    right: `${CATALOG_READ}orders.printSchema()\n`,
  },

  member: {
    typo({ member: { owner, name, span }, error }, { library, report }) {
      const suggestions = error.suggestions;
      const members = [...(library.objects.get(owner)?.members ?? [])];
      const documented = members.filter(([, { description }]) => description).map(([key]) => key);
      const advice =
        suggestions.length > 0
          ? ` Write ${joinWithOr(suggestions)}.`
          : documented.length <= MAX_LISTED
            ? ` It has ${documented.join(", ")}.`
            : "";
      const fixes = suggestions.map((suggestion): Fix => ({
        ...replaceMember(span, suggestion, suggestions.length === 1),
        manual: members.some(
          ([key, member]) => key === suggestion && member.kind === "call" && member.destructive,
        ),
      }));
      const message = `${owner.replace("transform ", "")} has no ${name}, so this line fails.${advice}`;
      report({ severity: "error", span, message, fixes });
    },

    otherLanguage({ member, error }, { library, report }) {
      report(otherLanguageMember(library, member, error.counterpart));
    },

    parentheses({ member, error: { member: declared } }, { library, report }) {
      report(
        declared.kind === "call"
          ? uncalledMethod(member, declared)
          : calledAttribute(library, member, declared),
      );
    },
  },

  call({ call: { signature, nameSpan } }, { report }) {
    if (signature.broken === undefined) return;
    const message = `${signature.name} may not work. ${toPlainText(signature.broken)}`;
    report({ severity: "warning", span: nameSpan, message });
  },
};
