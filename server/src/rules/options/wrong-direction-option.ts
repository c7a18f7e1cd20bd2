import { quote } from "../../base/messages";
import { entriesFor } from "../../semantic/options/constraints";
import { OUTPUT_PATH, write } from "../helpers/examples";
import { removeEntry, renameEntry } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

export const wrongDirectionOption: Rule = {
  name: "wrong-direction-option",
  summary: "A read option on a write, or the reverse.",
  explanation:
    "Sources and sinks take different keys, and each ignores the other's. It is `info` when this direction's key " +
    "is there too, and for a CSV header option, where the default usually does what was meant. A dict that both a source " +
    "and a sink use may hold the keys of both.",
  severities: ["warning", "info"],
  example: {
    wrong: write("s3", '"paths": ["s3://example-lake/orders/"]', 'format="json"'),
    right: write("s3", OUTPUT_PATH, 'format="json"'),
  },

  byCall: true,
  *check(model) {
    for (const { use, entry, resolution, name, place } of resolvedKeys(model, "otherDirection")) {
      const { counterpart } = resolution;
      const isSpare =
        counterpart !== undefined &&
        entriesFor(use, counterpart.key).some((other) => other.resolution.kind === "known");
      const advice = counterpart === undefined || isSpare ? "" : ` Write ${quote(counterpart.key)}.`;
      // A table name that was pasted from a read would make the job overwrite items in its own source.
      const picksTarget =
        use.direction === "sink" && counterpart?.identifiesData === true && use.connector?.files !== true;
      const meantFor = use.direction === "sink" ? "reading" : "writing";
      yield {
        ...place,
        severity: isSpare || (use.kind.of === "format" && counterpart) ? "info" : "warning",
        message: `${name} is an option for ${meantFor}, so ${use.title} ignores it.${advice}`,
        fixes: [
          ...(counterpart ? renameEntry(use, entry, counterpart, !picksTarget) : []),
          ...removeEntry(use, entry),
        ],
      };
    }
  },
};
