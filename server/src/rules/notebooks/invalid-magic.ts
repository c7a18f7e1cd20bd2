import { quote } from "../../base/messages";
import { findMagic, type MagicInfo, SESSION_SETTINGS, VERSION_MAGIC } from "../../catalog/magics";
import { DEFAULT_GLUE_VERSION, GLUE_VERSIONS, parseGlueVersion } from "../../catalog/versions";
import type { StringValue } from "../../ir/string";
import { checkValue } from "../../semantic/values/type-check";
import type { RuleDiagnostic } from "../diagnostic";
import { replaceValueFixes } from "../helpers/fixes";
import type { Rule } from "../rule";

export const invalidMagic: Rule = {
  name: "invalid-magic",
  summary: "One of Glue's notebook magics has a value that it does not take.",
  explanation:
    "Such as a Glue version that never existed, text for a number, or a `%%configure` cell that does not parse. A " +
    "version that is newer than Glue Lens passes. The job arguments in `%%configure` are checked by the rules for " +
    "job definitions. The kernel reads that cell as a Python dict, so single quotes, comments and a trailing comma pass.",
  severities: ["error", "warning"],
  example: { language: "notebook", wrong: "%number_of_workers five\n", right: "%number_of_workers 5\n" },

  *check({ script: { session } }) {
    for (const { name, value } of session?.magics ?? []) {
      const magic = findMagic(name);
      if (magic !== undefined && value !== undefined)
        yield* magic === VERSION_MAGIC ? judgeVersion(value) : judge(magic, value);
    }
    for (const { key, value } of session?.settings ?? []) {
      const setting = SESSION_SETTINGS.find(({ name }) => name === key);
      if (setting !== undefined && value.text !== undefined)
        yield* judge(setting, { kind: "string", text: value.text, span: value.span });
    }
    for (const span of session?.syntaxErrors ?? []) {
      yield {
        severity: "error",
        span,
        message: "%%configure takes keys and values in braces, and its syntax breaks here.",
      };
    }
  },
};

function judgeVersion({ text, span }: StringValue): RuleDiagnostic[] {
  const isPlausible =
    parseGlueVersion(text) !== undefined ||
    Number(text) > Number(DEFAULT_GLUE_VERSION) ||
    /[${<]|^auto$/.test(text);
  const message = `There is no Glue version ${quote(text)}. The versions are ${GLUE_VERSIONS.join(", ")}.`;
  return isPlausible ? [] : [{ severity: "error", span, message }];
}

function judge({ name, type }: MagicInfo, value: StringValue): RuleDiagnostic[] {
  const { span } = value;
  return (type ? checkValue(value, type, undefined) : []).flatMap((problem) => {
    if (problem.kind !== "type" && problem.kind !== "value") return [];
    const message =
      `${name} takes ${problem.expected}, not ${quote(value.text)}. ${problem.advice ?? ""}`.trim();
    const fixes = replaceValueFixes(value, problem.replacements, true);
    return { severity: problem.severity, span, message, fixes };
  });
}
