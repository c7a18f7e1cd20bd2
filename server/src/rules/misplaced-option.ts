import { entriesFor } from "../analysis/constraints";
import { problemsWith } from "../analysis/option-values";
import type { Analysis, OptionsUse } from "../analysis/types";
import { listOfAll, quote } from "../analysis/words";
import type { Fix } from "../model/finding";
import { contains } from "../model/span";
import { INPUT_PATHS, read } from "./examples";
import { addToUse, removeEntry } from "./fixes";
import { keysJudged, type JudgedKey } from "./judged-keys";
import type { Rule } from "./rule";

const MAX_OWNERS = 4;

export const misplacedOption: Rule = {
  name: "misplaced-option",
  summary: "An option of another connector, format or parameter.",
  explanation:
    "The key is a real option, but not here, so Glue ignores it. Connection options and format options are " +
    "separate: neither is read from the other's dict. Connectors that pass unlisted keys on are not judged.",
  severities: ["warning"],
  example: {
    wrong: read("s3", `${INPUT_PATHS}, "withHeader": True`, 'format="csv"'),
    right: read("s3", INPUT_PATHS, 'format="csv"', 'format_options={"withHeader": True}'),
  },

  *check(analysis) {
    for (const { use, entry, verdict, name, place } of keysJudged(analysis, "foreign")) {
      const { owners } = verdict;
      const named = listOfAll(
        owners.length > MAX_OWNERS ? [...owners.slice(0, MAX_OWNERS - 1), "others"] : owners,
      );
      const message = `${name} is an option of ${named}, so ${use.title} ignores it.`;
      yield { ...place, severity: "warning", message, fixes: removeEntry(use, entry) };
    }
    for (const key of keysJudged(analysis, "otherParameter")) {
      const { use, entry, verdict, name, place } = key;
      const home = homeOf(analysis, key);
      const renamed = verdict.option.key === entry.key.text ? "" : `, as ${quote(verdict.option.key)}`;
      const where =
        home?.parameter ?? (home ? `the ${home.call.signature.name} call` : `the ${verdict.of} options`);
      yield {
        ...place,
        severity: "warning",
        message: `${name} is ignored here: it is a ${verdict.of} option. Put it in ${where}${renamed}.`,
        fixes: [...(home ? move(key, home, where) : []), ...removeEntry(use, entry)],
      };
    }
  },
};

/** The map that the key belongs in: on the same call, or on the source or sink that the call is made on. */
function homeOf({ uses }: Analysis, { use, verdict }: JudgedKey<"otherParameter">): OptionsUse | undefined {
  return uses.find(
    ({ call, kind }) => kind.of === verdict.of && (call === use.call || call === use.call.receiver),
  );
}

function move(
  { use, entry, verdict: { option } }: JudgedKey<"otherParameter">,
  home: OptionsUse,
  where: string,
): Fix[] {
  const { site } = entry;
  // Outside the call, the value's names may mean something else.
  if (entriesFor(home, option.key).length > 0 || !contains(use.call.span, site.span)) return [];
  const addition = addToUse(home, [{ key: option.key, value: { kind: "code", span: site.valueSpan } }]);
  if (addition?.kind !== "addEntries") return [];
  const staysInCall = contains(use.call.span, addition.container.span);
  const fits = problemsWith(entry, option, undefined).length === 0;
  const safe = staysInCall && fits && option.risky !== true && entry.guard.length === 0;
  return [{ title: `Move to ${where}`, safe, changes: [{ kind: "removeEntry", site }, addition] }];
}
