import { quote } from "../../base/messages";
import { findMagic, type MagicInfo, SESSION_SETTINGS, VERSION_MAGIC } from "../../catalog/magics";
import { DEFAULT_GLUE_VERSION, GLUE_VERSIONS, parseGlueVersion } from "../../catalog/versions";
import type { StringValue } from "../../ir/string";
import { checkValue } from "../../semantic/values/type-check";
import { replaceValueFixes } from "../helpers/fixes";
import type { Report, Rule } from "../rule";

export const invalidMagic: Rule = {
  name: "invalid-magic",
  summary: "Invalid value for a Glue notebook magic.",
  explanation:
    "Examples are a Glue version that never existed, text for a number, and a `%%configure` cell that does not " +
    "parse. A version that is newer than Glue Lens is not reported. The job arguments in `%%configure` are " +
    "checked by the rules for job definitions. The kernel reads that cell as a Python dict, so single quotes, " +
    "comments and a trailing comma are valid.",
  severities: ["error", "warning"],
  example: { language: "notebook", wrong: "%number_of_workers five\n", right: "%number_of_workers 5\n" },

  notebookSession({ magics, settings, syntaxErrors }, { report }) {
    for (const { name, value } of magics) {
      const magic = findMagic(name);
      if (magic === undefined || value === undefined) continue;
      if (magic === VERSION_MAGIC) checkVersion(value, report);
      else checkMagicValue(magic, value, report);
    }
    for (const { key, value } of settings) {
      const setting = SESSION_SETTINGS.find(({ name }) => name === key);
      if (setting !== undefined && value.text !== undefined)
        checkMagicValue(setting, { kind: "string", text: value.text, span: value.span }, report);
    }
    const message = "Syntax error in %%configure: expected keys and values in braces.";
    for (const span of syntaxErrors) report({ severity: "error", span, message });
  },
};

function checkVersion({ text, span }: StringValue, report: Report): void {
  const isPlausible =
    parseGlueVersion(text) !== undefined ||
    Number(text) > Number(DEFAULT_GLUE_VERSION) ||
    /[${<]|^auto$/.test(text);
  if (isPlausible) return;
  const message = `There is no Glue version ${quote(text)}. The versions are ${GLUE_VERSIONS.join(", ")}.`;
  report({ severity: "error", span, message });
}

function checkMagicValue({ name, type }: MagicInfo, value: StringValue, report: Report): void {
  for (const violation of type ? checkValue(value, type, undefined) : []) {
    if (violation.kind !== "type" && violation.kind !== "value") continue;
    const { severity, expected, advice = "", replacements } = violation;
    const message = `${name} takes ${expected}, not ${quote(value.text)}. ${advice}`.trim();
    report({ severity, span: value.span, message, fixes: replaceValueFixes(value, replacements, true) });
  }
}
