import { quote } from "../../base/messages";
import type { Severity } from "../../base/severity";
import { isSameSpan } from "../../base/span";
import { OPTIONAL_ARGUMENTS, RESERVED_ARGUMENTS } from "../../catalog/calls/library-facts";
import { type ArgumentRequest, requestedListsOf } from "../../semantic/job-arguments";
import type { Fix } from "../diagnostic";
import { resolveArguments } from "../helpers/examples";
import { removeItem, replaceName } from "../helpers/fixes";
import type { Rule } from "../rule";

export const invalidArgumentRequest: Rule = {
  name: "invalid-argument-request",
  summary: "An invalid name in a `getResolvedOptions` call.",
  explanation:
    "The rule reports a name with leading dashes, one that is listed twice, or one that Glue reserves, such as " +
    "`JOB_RUN_ID`, which is returned without being requested. Python shell jobs have a library of their own, so " +
    "in a script that does not use Spark a reserved name is only a warning.",
  severities: ["error", "warning"],
  example: {
    wrong: resolveArguments("JOB_NAME", "--source_path"),
    right: resolveArguments("JOB_NAME", "source_path"),
  },

  call(call, { imports, report }) {
    if (call.signature.effect !== "resolveArguments" || call.uncertain) return;
    const usesSpark = imports.some((path) => /spark|\.context\b|GlueContext/i.test(path));
    for (const list of requestedListsOf(call)) {
      for (const name of list.items) {
        if (name.kind !== "string" || (call.signature.lenientNames === true && !name.text.startsWith("-")))
          continue;
        const diagnostic = checkName({ name, list }, usesSpark);
        if (diagnostic !== undefined) report({ severity: "error", span: name.span, ...diagnostic });
      }
    }
  },
};

type RequestedName = Pick<ArgumentRequest, "name" | "list">;

function checkName(
  request: RequestedName,
  usesSpark: boolean,
): { severity?: Severity; message: string; fixes: Fix[] } | undefined {
  const { name, list } = request;
  const { text } = name;
  if (RESERVED_ARGUMENTS.includes(text)) {
    const message = `Glue reserves ${quote(text)}, so requesting it fails. Remove it: it is returned anyway.`;
    return { severity: usesSpark ? "error" : "warning", message, fixes: removal(request, usesSpark) };
  }
  const bare = withoutDashes(text);
  const head = `The dashes are added automatically, so ${quote(text)} is never found.`;
  if (bare !== text && isRedundant(request)) {
    const isReserved = RESERVED_ARGUMENTS.includes(bare);
    const message = `${head} Remove it: ${quote(bare)} ${isReserved ? "is returned anyway" : "is listed already"}.`;
    return { message, fixes: removal(request, isReserved ? usesSpark : list.exact) };
  }
  if (bare !== text && bare !== "") {
    return { message: `${head} Write ${quote(bare)}.`, fixes: replaceName(name, [bare], isListed(request)) };
  }
  const isDuplicate =
    list.exact && list.items.find((item) => item.kind === "string" && item.text === text) !== name;
  if (!isDuplicate || OPTIONAL_ARGUMENTS.includes(text)) return undefined;
  const message = `${quote(text)} is listed twice, so the call fails. Remove one.`;
  return { message, fixes: removal(request, true) };
}

function withoutDashes(text: string): string {
  return text.replace(/^-+/, "");
}

/** Whether the name without its dashes is reserved or a duplicate. Among duplicates with dashes, the first is kept. */
function isRedundant({ name, list }: RequestedName): boolean {
  const bare = withoutDashes(name.text);
  const duplicates = list.items
    .filter((item) => item.kind === "string")
    .filter(({ text }) => withoutDashes(text) === bare);
  const isDuplicate = duplicates[0] !== name || duplicates.some(({ text }) => text === bare);
  return isDuplicate || RESERVED_ARGUMENTS.includes(bare);
}

function isListed({ name, list }: RequestedName): boolean {
  return list.container?.items.some((item) => isSameSpan(item, name.span)) === true;
}

function removal(request: RequestedName, certain: boolean): Fix[] {
  const { name, list } = request;
  return isListed(request) ? [{ ...removeItem(list, name.span, quote(name.text)), certain }] : [];
}
