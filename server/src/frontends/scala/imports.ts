/** Lowers imports. A package clause counts as one, since it brings in the package's other files. */
import type { Statement } from "../../ir/script";
import { outermost } from "./outline";
import { is, type Token } from "./tokens";
import { spanAt, type Unit } from "./unit";

function commaSeparated(tokens: readonly Token[]): Token[][] {
  const commas = outermost(tokens, ",");
  return [-1, ...commas].map((comma, index) => tokens.slice(comma + 1, commas[index]));
}

export function lowerImport({ file, tokens }: Pick<Unit, "file" | "tokens">): Statement[] {
  const span = spanAt(file, tokens[0], tokens.at(-1));
  const bind = (name: string, path: readonly string[]): Statement => ({
    kind: "import",
    span,
    name,
    path: path.filter((part) => part !== "_root_").join("."),
    isModule: false,
  });
  return commaSeparated(tokens.slice(1)).flatMap((clause) => {
    const parts = clause.filter((token) => !is(token, "."));
    const path = parts.map(({ text }) => text);
    if (is(tokens[0], "package")) return [bind("*", path)];
    const owner = path.slice(0, -1);
    return commaSeparated(parts.at(-1)?.inner ?? parts.slice(-1)).flatMap(([name, , alias]) => {
      if (name === undefined || is(alias, "_")) return [];
      return is(name, "_", "*") ? bind("*", owner) : bind((alias ?? name).text, [...owner, name.text]);
    });
  });
}
