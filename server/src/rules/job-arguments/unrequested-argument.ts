import { listOfChoices, quote } from "../../base/messages";
import { contains } from "../../base/span";
import { nearMisses } from "../../base/spelling";
import { argumentKey } from "../../catalog/calls/library-facts";
import { listsOf } from "../../semantic/job-arguments";
import type { Lookup } from "../../semantic/types";
import type { Fix } from "../diagnostic";
import { resolving } from "../helpers/examples";
import type { Rule } from "../rule";

const LOOKUP = 'bucket = args["export_bucket"]\n';

export const unrequestedArgument: Rule = {
  name: "unrequested-argument",
  summary: "A job argument is read under a name that `getResolvedOptions` does not return.",
  explanation:
    "The result holds only the names that were asked for, with hyphens turned into underscores and no leading " +
    "dashes. Reads with `get`, under `in` or in a `try` that recovers pass, as do all reads once the list or the result has " +
    "been changed in a way that can't be followed.",
  severities: ["error"],
  example: { wrong: resolving("JOB_NAME") + LOOKUP, right: resolving("JOB_NAME", "export_bucket") + LOOKUP },

  *check({ lookups }) {
    for (const lookup of lookups) {
      const { key, keys, complete, unguarded, from } = lookup;
      const stored = argumentKey(key.text.replace(/^-+/, ""));
      if (!unguarded || key.text === "" || keys.includes(key.text) || !(complete || keys.includes(stored)))
        continue;
      const place = {
        severity: "error",
        span: key.span,
        related: [{ span: from.nameSpan, message: "The arguments are requested here." }],
      } as const;
      const name = quote(key.text);
      if (keys.includes(stored)) {
        yield {
          ...place,
          message: `The argument is returned as ${quote(stored)}, so reading ${name} fails.`,
          fixes: change(lookup, [stored], true),
        };
        continue;
      }
      const near = nearMisses(key.text, keys);
      const advice =
        near.length > 0 ? `Did you mean ${listOfChoices(near.map(quote))}?` : "Add it to the list.";
      yield {
        ...place,
        message: `${name} is not among the requested arguments, so reading it fails. ${advice}`,
        fixes: [...change(lookup, near, false), ...request(lookup)],
      };
    }
  },
};

function change({ key, keySpan }: Lookup, names: readonly string[], certain: boolean): Fix[] {
  if (key.computed === true || !contains(keySpan, key.span)) return [];
  return names.map((name) => ({
    title: `Change to ${quote(name)}`,
    certain,
    changes: [{ kind: "replace", span: key.span, value: name }],
  }));
}

/** Not safe: every run must then pass it. */
function request({ key, from }: Lookup): Fix[] {
  const container = listsOf(from)[0]?.container;
  if (container === undefined || argumentKey(key.text) !== key.text) return [];
  return [
    {
      title: `Request ${quote(key.text)}`,
      changes: [{ kind: "addItems", container, items: [key.text] }],
    },
  ];
}
