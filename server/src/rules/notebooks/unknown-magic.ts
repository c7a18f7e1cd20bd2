import { quote } from "../../base/messages";
import { closestNames } from "../../base/spelling";
import { findMagic, MAGICS, OTHER_MAGICS, SESSION_SETTINGS } from "../../catalog/magics";
import { replaceFix } from "../helpers/fixes";
import type { Rule } from "../rule";

const MAGIC_NAMES = MAGICS.map(({ name }) => name);
const SETTING_NAMES = SESSION_SETTINGS.map(({ name }) => name);

export const unknownMagic: Rule = {
  name: "unknown-magic",
  summary: "Misspelled Glue notebook magic or `%%configure` setting.",
  explanation: "Other magics belong to IPython or to an extension, and are not checked.",
  severities: ["error", "warning"],
  example: {
    language: "notebook",
    wrong: "%glue_version 5.0\n%idle_timout 60\n",
    right: "%glue_version 5.0\n%idle_timeout 60\n",
  },

  notebookSession({ magics, settings }, { report }) {
    for (const { name, nameSpan: span } of magics) {
      if (findMagic(name) !== undefined || OTHER_MAGICS.includes(name)) continue;
      const [intended] = closestNames(name, MAGIC_NAMES, true);
      if (intended === undefined) continue;
      // A cell magic consumes the rest of its cell, and a magic without a value may stop the session.
      const certain =
        name.startsWith("%%") === intended.startsWith("%%") && findMagic(intended)?.type !== undefined;
      const message = `There is no magic ${name}, so the cell fails. Write ${intended}.`;
      const fixes = [replaceFix(`Change to ${intended}`, span, intended, certain)];
      report({ severity: "error", span, message, fixes });
    }
    for (const { key, keySpan: span } of settings) {
      const [intended] = key.startsWith("-") ? [] : closestNames(key, SETTING_NAMES, true);
      if (intended === undefined || intended === key) continue;
      const message = `A session has no setting ${quote(key)}. Did you mean ${quote(intended)}?`;
      report({
        severity: "warning",
        span,
        message,
        fixes: [replaceFix(`Change to ${intended}`, span, intended)],
      });
    }
  },
};
