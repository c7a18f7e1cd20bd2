import { quote } from "../../base/messages";
import type { Parameter } from "../../catalog/calls/types";
import type { Option } from "../../catalog/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import { intendedParameter, missingParameters, unknownKeywords } from "../../semantic/calls/keywords";
import type { LibraryCall, OptionsUse } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { catalogRead } from "../helpers/examples";
import { describeOptionMap, spreadEntry } from "../helpers/fixes";
import { atSpan } from "../helpers/locations";
import type { Rule, ScriptContext } from "../rule";

export const unknownKeyword: Rule = {
  name: "unknown-keyword",
  summary: "A keyword argument that the call does not accept.",
  explanation:
    "The cause is a typo, the other language's spelling, or an option passed as a keyword. The readers ignore " +
    "such a keyword, so the job runs without the setting: a warning. Most other calls raise an exception: an " +
    "error.",
  severities: ["error", "warning"],
  example: {
    wrong: catalogRead("orders", `pushdown_predicate="year = '2025'"`),
    right: catalogRead("orders", `push_down_predicate="year = '2025'"`),
  },

  call({ call }, context) {
    for (const entry of unknownKeywords(call)) {
      const diagnostic = checkKeyword(call, entry, context);
      if (diagnostic !== undefined) context.report({ ...atSpan({ call }, entry.key.span), ...diagnostic });
    }
  },
};

function checkKeyword(
  call: LibraryCall,
  entry: Entry,
  { usesOf, editor }: ScriptContext,
): Omit<RuleDiagnostic, "span"> | undefined {
  const { name, otherKeywords, partialSignature, destructive } = call.signature;
  const keyword = entry.key.text;
  const intended = intendedParameter(call, keyword);
  if (partialSignature === true && intended === undefined) return undefined;
  const fails = (otherKeywords === "raise" && partialSignature !== true) || intended?.required === true;
  const severity = fails ? "error" : "warning";
  const head = `${name} has no parameter ${quote(keyword)}, so ${fails ? "the call fails" : "it is ignored"}.`;
  if (intended !== undefined)
    return { severity, message: `${head} Write ${intended.name}.`, fixes: rename(entry, intended) };

  const removal: Fix[] = destructive
    ? []
    : [{ title: `Remove ${keyword}`, changes: [{ kind: "removeEntry", site: entry.site }] }];
  if (keyword === "kwargs")
    return { severity, message: `${head} To pass its entries on, unpack it.`, fixes: [spreadEntry(entry)] };
  const match = findOption(usesOf(call), keyword);
  if (match !== undefined) {
    const moves = editor.move(entry, { from: { call }, destination: match.use, option: match.option });
    const renamed = match.option.key === keyword ? "" : `, as ${quote(match.option.key)}`;
    return {
      severity,
      message: `${head} It is an option: put it in ${describeOptionMap(match.use)}${renamed}.`,
      fixes: [...moves, ...removal],
    };
  }
  const [missing, another] = missingParameters(call);
  const guess =
    missing !== undefined && another === undefined && unknownKeywords(call).length === 1
      ? missing
      : undefined;
  const fixes = guess ? rename(entry, guess).map((fix) => ({ ...fix, certain: false })) : removal;
  return {
    severity: guess ? "error" : severity,
    message: guess ? `${head} Did you mean ${guess.name}?` : head,
    fixes,
  };
}

function rename({ site }: Entry, { name }: Parameter): Fix[] {
  return [{ title: `Change to ${name}`, certain: true, changes: [{ kind: "renameKey", site, key: name }] }];
}

function findOption(
  uses: readonly OptionsUse[],
  keyword: string,
): { use: OptionsUse; option: Option } | undefined {
  const key = keyword.toLowerCase();
  const [match] = (["known", "wrongNames"] as const).flatMap((index) =>
    uses.flatMap((use) => {
      const option = use.optionIndex?.[index].get(key)?.[0];
      return option ? [{ use, option }] : [];
    }),
  );
  return match;
}
