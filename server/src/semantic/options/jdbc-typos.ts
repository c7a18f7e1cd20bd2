/** Finds typos in JDBC options when the connection type is unknown, as when `extract_jdbc_conf` supplies it. */
import { JDBC_MARKER_KEYS } from "../../catalog/connectors/jdbc";
import { ANY_JDBC_GROUPS } from "../../catalog/connectors/undocumented";
import type { Direction } from "../../catalog/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { Resolution } from "../types";
import { optionIndexOf } from "./option-index";
import { type KeyContext, resolveKey } from "./resolve-key";

export function hasJdbcKeys(entries: readonly Entry[]): boolean {
  return entries.some(({ key, uncertain }) => uncertain !== true && JDBC_MARKER_KEYS.includes(key.text));
}

/** The type may still be another connector's, so only a key that no connector has counts as a typo. */
export function findJdbcTypo(
  key: string,
  direction: Direction | undefined,
  context: Omit<KeyContext, "optionIndex" | "sibling">,
): Resolution | undefined {
  const optionIndex = optionIndexOf(ANY_JDBC_GROUPS, direction);
  const resolution = resolveKey(key, { ...context, optionIndex, sibling: undefined }, true);
  return resolution.kind === "misspelled" ? resolution : undefined;
}
