import { quote } from "../../base/messages";
import { OPTIONAL_ARGUMENTS, RESERVED_ARGUMENTS } from "../../catalog/calls/library-facts";
import { type Request, requests } from "../../semantic/job-arguments";
import type { Fix } from "../diagnostic";
import { resolving } from "../helpers/examples";
import type { Rule } from "../rule";

export const invalidArgumentRequest: Rule = {
  name: "invalid-argument-request",
  summary: "A name that `getResolvedOptions` can't be asked for.",
  explanation:
    "A name with leading dashes, one that is listed twice, or one that Glue reserves, such as `JOB_RUN_ID`, which " +
    "is returned without being asked for. Python shell jobs have a library of their own, so in a script with " +
    "nothing of Spark a reserved name is only a warning.",
  severities: ["error", "warning"],
  example: { wrong: resolving("JOB_NAME", "--source_path"), right: resolving("JOB_NAME", "source_path") },

  byCall: true,
  *check(model) {
    const usesSpark = model.imports.some((path) => /spark|\.context\b|GlueContext/i.test(path));
    for (const request of requests(model)) {
      const { name, list, call } = request;
      if (call.uncertain) continue;
      const { text, span } = name;
      const bare = withoutDashes(text);
      const isRepeat =
        list.exact && list.items.find((item) => item.kind === "string" && item.text === text) !== name;
      if (call.signature.lenient === true && bare === text) continue;
      if (RESERVED_ARGUMENTS.includes(text)) {
        const message = `Glue reserves ${quote(text)}, so asking for it fails. Remove it: it is returned anyway.`;
        yield {
          severity: usesSpark ? "error" : "warning",
          span,
          message,
          fixes: removal(request, usesSpark),
        };
      } else if (bare !== text && isRedundant(request)) {
        const reason = RESERVED_ARGUMENTS.includes(bare) ? "is returned anyway" : "is listed already";
        yield {
          severity: "error",
          span,
          message: `The dashes are added for you, so ${quote(text)} is never found. Remove it: ${quote(bare)} ${reason}.`,
          fixes: removal(request, RESERVED_ARGUMENTS.includes(bare) ? usesSpark : list.exact),
        };
      } else if (bare !== text && bare !== "") {
        const fixes: Fix[] = name.computed
          ? []
          : [
              {
                title: `Change to ${quote(bare)}`,
                certain: isListed(request),
                changes: [{ kind: "replace", span, value: bare }],
              },
            ];
        yield {
          severity: "error",
          span,
          message: `The dashes are added for you, so ${quote(text)} is never found. Write ${quote(bare)}.`,
          fixes,
        };
      } else if (isRepeat && !OPTIONAL_ARGUMENTS.includes(text)) {
        yield {
          severity: "error",
          span,
          message: `${quote(text)} is listed twice, so the call fails. Remove one.`,
          fixes: removal(request, true),
        };
      }
    }
  },
};

function withoutDashes(text: string): string {
  return text.replace(/^-+/, "");
}

/** Without its dashes it would be reserved, or be listed twice. Of several with dashes, the first stays. */
function isRedundant({ name, list }: Request): boolean {
  const bare = withoutDashes(name.text);
  const alike = list.items
    .filter((item) => item.kind === "string")
    .filter(({ text }) => withoutDashes(text) === bare);
  return RESERVED_ARGUMENTS.includes(bare) || alike[0] !== name || alike.some(({ text }) => text === bare);
}

function isListed({ name, list }: Request): boolean {
  return (
    list.container?.items.some(({ start, end }) => start === name.span.start && end === name.span.end) ===
    true
  );
}

function removal(request: Request, certain: boolean): Fix[] {
  const { span, text } = request.name;
  const site = { container: request.list.container, span, keySpan: span, valueSpan: span };
  return isListed(request)
    ? [{ title: `Remove ${quote(text)}`, certain, changes: [{ kind: "removeEntry", site }] }]
    : [];
}
