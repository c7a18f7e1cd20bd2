import { quote } from "../../base/messages";
import type { Parameter } from "../../catalog/calls/types";
import type { Option } from "../../catalog/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import { intendedParameter, missingParameters, unknownKeywords } from "../../semantic/calls/keywords";
import type { LibraryCall, OptionsUse, SemanticModel } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { catalogRead } from "../helpers/examples";
import { nameOfPlace, relatedCall } from "../helpers/fixes";
import { moveEntry } from "../helpers/option-edits";
import type { Rule } from "../rule";

export const unknownKeyword: Rule = {
  name: "unknown-keyword",
  summary: "A keyword that the call does not have.",
  explanation:
    "A slip, the other language's spelling, or an option passed as a keyword. The readers swallow such a keyword, " +
    "so the job runs without the setting: a warning. Most other calls raise: an error.",
  severities: ["error", "warning"],
  example: {
    wrong: catalogRead("orders", `pushdown_predicate="year = '2025'"`),
    right: catalogRead("orders", `push_down_predicate="year = '2025'"`),
  },

  byCall: true,
  *check(model) {
    for (const call of model.calls) {
      for (const entry of unknownKeywords(call)) {
        const finding = judge(model, call, entry);
        if (finding !== undefined)
          yield { ...finding, span: entry.key.span, related: relatedCall({ call }, entry.key.span) };
      }
    }
  },
};

function judge(
  model: SemanticModel,
  call: LibraryCall,
  entry: Entry,
): Omit<RuleDiagnostic, "span"> | undefined {
  const { name, otherKeywords, partialSignature, destructive } = call.signature;
  const keyword = entry.key.text;
  const meant = intendedParameter(call, keyword);
  if (partialSignature === true && meant === undefined) return undefined;
  const fails = (otherKeywords === "raise" && partialSignature !== true) || meant?.required === true;
  const severity = fails ? "error" : "warning";
  const head = `${name} has no parameter ${quote(keyword)}, so ${fails ? "the call fails" : "it is ignored"}.`;
  if (meant !== undefined)
    return { severity, message: `${head} Write ${meant.name}.`, fixes: rename(entry, meant) };

  const removal: Fix[] = destructive
    ? []
    : [{ title: `Remove ${keyword}`, changes: [{ kind: "removeEntry", site: entry.site }] }];
  if (keyword === "kwargs") {
    const spread: Fix = {
      title: "Pass its entries as keywords",
      changes: [{ kind: "spreadEntry", site: entry.site }],
    };
    return { severity, message: `${head} To pass its entries on, spread it.`, fixes: [spread] };
  }
  const home = homeOf(model, call, keyword);
  if (home !== undefined) {
    const moves = moveEntry(model, entry, { from: { call }, destination: home.use, option: home.option });
    const renamed = home.option.key === keyword ? "" : `, as ${quote(home.option.key)}`;
    return {
      severity,
      message: `${head} It is an option: put it in ${nameOfPlace(home.use)}${renamed}.`,
      fixes: [...moves, ...removal],
    };
  }
  const [lacking, another] = missingParameters(call);
  const guess =
    lacking !== undefined && another === undefined && unknownKeywords(call).length === 1
      ? lacking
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

function homeOf(
  { usesOf }: SemanticModel,
  call: LibraryCall,
  keyword: string,
): { use: OptionsUse; option: Option } | undefined {
  const key = keyword.toLowerCase();
  const [home] = (["known", "wrongNames"] as const).flatMap((index) =>
    usesOf(call).flatMap((use) => {
      const option = use.optionIndex?.[index].get(key)?.[0];
      return option ? [{ use, option }] : [];
    }),
  );
  return home;
}
