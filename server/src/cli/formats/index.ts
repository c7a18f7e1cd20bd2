import type { Terminal } from "../terminal";
import type { Formatter } from "./formatter";
import { githubFormatter } from "./github";
import { jsonFormatter } from "./json";
import { prettyFormatter } from "./pretty";
import { sarifFormatter } from "./sarif";

export type FormatName = "pretty" | "json" | "sarif" | "github";

/** The keys are the values of `--format`. */
export const FORMATTERS: Readonly<
  Record<FormatName, (run: Pick<Terminal, "colors" | "errors">) => Formatter>
> = {
  pretty: ({ colors }) => prettyFormatter(colors),
  json: jsonFormatter,
  sarif: sarifFormatter,
  github: githubFormatter,
};
