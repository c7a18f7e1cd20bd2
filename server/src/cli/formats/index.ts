import type { Colors } from "../terminal";
import type { Formatter } from "./formatter";
import { jsonFormatter } from "./json";
import { prettyFormatter } from "./pretty";

/** By the value of `--format`. */
export const FORMATTERS: Readonly<Record<"pretty" | "json", (colors: Colors) => Formatter>> = {
  pretty: prettyFormatter,
  json: jsonFormatter,
};
