import { capitalize, listOfChoices, quote } from "../../base/messages";
import { missingOptionsIn } from "../../semantic/options/constraints";
import { spellingsOf } from "../../semantic/options/option-index";
import type { Misnaming } from "../../semantic/types";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { removeEntry, renameEntry } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

const ADVICE: Readonly<Record<Misnaming, (names: string) => string>> = {
  typo: (names) => `Did you mean ${names}?`,
  lostPrefix: (names) => `Its full name is ${names}.`,
  otherName: (names) => `Here it is called ${names}.`,
  letterCase: (names) => `Letter case counts here: write ${names}.`,
};

export const unknownOption: Rule = {
  name: "unknown-option",
  summary: "An option that is misspelt, has lost its prefix, or is not known.",
  explanation:
    "Glue ignores a key that it does not know, so the job runs without the setting or fails for the lack of it. " +
    "A slip, a lost prefix or a well-known wrong name is a warning. A difference in letter case alone is `info`, or an error where the library itself looks for the key. " +
    "An undocumented camel-case spelling of a SaaS key, such as `writeOperation`, is `info` too. " +
    "A key that is near no known one is a hint, and only where Glue takes a fixed set of keys: JDBC, Parquet, the Kafka sink and " +
    "custom connectors pass other keys on. Declare such a key under `extraOptions` in `glue-lens.json`.",
  severities: ["error", "warning", "info", "hint"],
  example: {
    wrong: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.split": "36"`),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "36"`),
  },

  byCall: true,
  *check(model) {
    for (const { use, entry, resolution, name, place } of resolvedKeys(model, "misnamed")) {
      const { suggestions, how } = resolution;
      const advice = ADVICE[how](listOfChoices(suggestions.map(({ key }) => quote(key))));
      const without = { ...use, entries: use.entries.filter((other) => other !== entry) };
      const isFatal =
        use.complete &&
        missingOptionsIn(without, model.version).some(
          ({ constraint }) =>
            constraint.severity === "error" && constraint.anyOf.includes(suggestions[0].key),
        );
      const renames = suggestions.flatMap((option) =>
        renameEntry(use, entry, option, suggestions.length === 1),
      );
      yield {
        ...place,
        severity: isFatal && how === "letterCase" ? "error" : "warning",
        message: `${capitalize(use.title)} has no option ${name}, so ${isFatal ? "a required option is missing" : "it has no effect"}. ${advice}`,
        fixes: renames.length > 0 ? renames : removeEntry(use, entry),
      };
    }
    for (const { use, entry, resolution, name, place } of resolvedKeys(
      model,
      "known",
      ({ miscased }) => miscased,
    )) {
      const [option] = resolution.options;
      const isCaseOnly = spellingsOf(option).some(
        (key) => key.toLowerCase() === entry.key.text.toLowerCase(),
      );
      const risk = isCaseOnly
        ? "Glue may not accept other letter case."
        : "Glue may ignore this undocumented spelling.";
      const message = `AWS spells ${name} as ${quote(option.key)}. ${risk}`;
      yield { ...place, severity: "info", message, fixes: renameEntry(use, entry, option, true) };
    }
    for (const { use, entry, name, place } of resolvedKeys(model, "unknown")) {
      // It is probably still being typed.
      if (entry.site.container?.hasSyntaxError === true) continue;
      const message = `Glue Lens does not know ${name} as an option of ${use.title}.`;
      yield { ...place, severity: "hint", message, fixes: removeEntry(use, entry) };
    }
  },
};
