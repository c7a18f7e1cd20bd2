import { quote } from "../../base/messages";
import type { Span } from "../../base/span";
import { nearMisses } from "../../base/spelling";
import { findMagic, MAGICS, OTHER_MAGICS, SESSION_SETTINGS } from "../../catalog/magics";
import type { Fix } from "../diagnostic";
import type { Rule } from "../rule";

export const unknownMagic: Rule = {
  name: "unknown-magic",
  summary: "A slip in one of Glue's notebook magics, or in a setting of `%%configure`.",
  explanation: "Other magics belong to IPython or to an extension, and are not judged.",
  severities: ["error", "warning"],
  example: {
    language: "notebook",
    wrong: "%glue_version 5.0\n%idle_timout 60\n",
    right: "%glue_version 5.0\n%idle_timeout 60\n",
  },

  *check({ script: { session } }) {
    for (const { name, nameSpan: span } of session?.magics ?? []) {
      if (findMagic(name) !== undefined || OTHER_MAGICS.includes(name)) continue;
      const [meant] = nearMisses(
        name,
        MAGICS.map((magic) => magic.name),
        true,
      );
      if (meant === undefined) continue;
      // A cell magic takes the rest of its cell, and stopping a session is not to be done unseen.
      const certain =
        name.startsWith("%%") === meant.startsWith("%%") && findMagic(meant)?.type !== undefined;
      yield {
        severity: "error",
        span,
        message: `There is no magic ${name}, so the cell fails. Write ${meant}.`,
        fixes: [change(span, meant, certain)],
      };
    }
    for (const { key, keySpan: span } of session?.settings ?? []) {
      const [meant] = key.startsWith("-")
        ? []
        : nearMisses(
            key,
            SESSION_SETTINGS.map(({ name }) => name),
            true,
          );
      if (meant === undefined || meant === key) continue;
      yield {
        severity: "warning",
        span,
        message: `A session has no setting ${quote(key)}. Did you mean ${quote(meant)}?`,
        fixes: [change(span, meant, false)],
      };
    }
  },
};

function change(span: Span, value: string, certain: boolean): Fix {
  return { title: `Change to ${value}`, certain, changes: [{ kind: "replace", span, value }] };
}
