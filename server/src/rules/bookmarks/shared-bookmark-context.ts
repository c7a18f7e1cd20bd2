import { quote } from "../../base/messages";
import { areCompatible } from "../../interpreter/values/path-condition";
import { bookmarksIn, type Read } from "../../semantic/bookmarks";
import { hasBasis, surelyDiffer } from "../../semantic/bookmarks/source-identity";
import { catalogRead, COMMIT, INIT, JOB_START, TRACKED_READ } from "../helpers/examples";
import type { Rule } from "../rule";

const job = (context: string): string =>
  JOB_START + INIT + TRACKED_READ + catalogRead("returns", `transformation_ctx="${context}"`) + COMMIT;

/** Enough to find a different source, and it keeps the work in proportion to the script. */
const MAX_COMPARED = 20;

export const sharedBookmarkContext: Rule = {
  name: "shared-bookmark-context",
  summary: "Different sources share one `transformation_ctx`.",
  explanation:
    "A bookmark is kept under that name, so one source's progress overwrites the other's. That includes a " +
    "constant name in a loop or helper that reads several tables. It is a warning when something shows that " +
    "bookmarks are meant, and otherwise `info`. There is no fix to apply, as a new name resets the bookmark.",
  severities: ["warning", "info"],
  example: { wrong: job("read_orders"), right: job("read_returns") },

  *check(model) {
    const bookmarks = bookmarksIn(model);
    const earlier = new Map<string, Read[]>();
    for (const read of bookmarks?.reads ?? []) {
      const { call, identity, context, contextValue: name } = read;
      if (name?.kind !== "string" || context !== "given") continue;
      const others = earlier.get(name.text);
      if (others === undefined) earlier.set(name.text, [read]);
      else if (others.length < MAX_COMPARED) earlier.set(name.text, [...others, read]);
      const rival = others?.find(
        (other) =>
          other.call.ordered &&
          areCompatible(other.call.path, call.path) &&
          surelyDiffer(other.identity, identity),
      );
      if (rival === undefined && !(call.repeated && identity.some((value) => hasBasis(value, "loop"))))
        continue;
      const isElsewhere = rival !== undefined && rival.call.span.start !== call.span.start;
      const sharers = isElsewhere ? "Another source has" : "Each source that this call reads has";
      yield {
        severity: bookmarks?.meant ? "warning" : "info",
        span: name.span,
        message: `${sharers} the context ${quote(name.text)}${isElsewhere ? " too" : ""}, so with bookmarks on, data is skipped or read twice. Give each its own.`,
        related: isElsewhere ? [{ span: rival.call.nameSpan, message: "The other source." }] : [],
      };
    }
  },
};
