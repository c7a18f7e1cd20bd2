import { joinWithOr, quote } from "../../base/messages";
import { contains } from "../../base/span";
import { closestNames } from "../../base/spelling";
import { argumentKey } from "../../catalog/calls/library-facts";
import { requestedListsOf } from "../../semantic/job-arguments";
import type { Lookup } from "../../semantic/types";
import type { Fix } from "../diagnostic";
import { resolveArguments } from "../helpers/examples";
import { replaceName } from "../helpers/fixes";
import type { Rule } from "../rule";

const LOOKUP = 'bucket = args["export_bucket"]\n';

export const unrequestedArgument: Rule = {
  name: "unrequested-argument",
  summary: "A job argument is read under a name that `getResolvedOptions` does not return.",
  explanation:
    "The result holds only the names that were requested, with hyphens turned into underscores and no leading " +
    "dashes. Reads with `get`, under `in` or in a `try` that recovers are not reported, nor is any read once the " +
    "list or the result has been changed in a way that Glue Lens cannot analyze.",
  severities: ["error"],
  example: {
    wrong: resolveArguments("JOB_NAME") + LOOKUP,
    right: resolveArguments("JOB_NAME", "export_bucket") + LOOKUP,
  },

  lookup(lookup, { report }) {
    const { key, keys, complete, unguarded, from } = lookup;
    if (!unguarded || key.text === "" || keys.includes(key.text)) return;
    const normalized = argumentKey(key.text.replace(/^-+/, ""));
    const name = quote(key.text);
    const related = [{ span: from.nameSpan, message: "The arguments are requested here." }];
    if (keys.includes(normalized)) {
      const message = `The argument is returned as ${quote(normalized)}, so reading ${name} fails.`;
      const fixes = replaceKey(lookup, [normalized], true);
      report({ severity: "error", span: key.span, related, message, fixes });
    } else if (complete) {
      const similar = closestNames(key.text, keys);
      const advice =
        similar.length > 0 ? `Did you mean ${joinWithOr(similar.map(quote))}?` : "Add it to the list.";
      const message = `${name} is not among the requested arguments, so reading it fails. ${advice}`;
      const fixes = [...replaceKey(lookup, similar, false), ...addRequest(lookup)];
      report({ severity: "error", span: key.span, related, message, fixes });
    }
  },
};

function replaceKey({ key, keySpan }: Lookup, names: readonly string[], certain: boolean): Fix[] {
  return contains(keySpan, key.span) ? replaceName(key, names, certain) : [];
}

/** The fix is unsafe, because every run must then pass the argument. */
function addRequest({ key, from }: Lookup): Fix[] {
  const container = requestedListsOf(from)[0]?.container;
  if (container === undefined || argumentKey(key.text) !== key.text) return [];
  return [
    { title: `Request ${quote(key.text)}`, changes: [{ kind: "addItems", container, items: [key.text] }] },
  ];
}
