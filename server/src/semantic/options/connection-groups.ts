/** Selects the option groups for a call's connection options, which also depend on its format and codec. */
import { SPARK_FORMATS } from "../../catalog/calls/library-facts";
import { findConnector } from "../../catalog/connectors";
import { SPARK_FILES, UNGROUPED_FORMATS, withoutGrouping } from "../../catalog/connectors/s3";
import { withoutConstraints } from "../../catalog/define";
import type { Connector, Format, Scope } from "../../catalog/types";
import type { Reading } from "../calls/connectors-and-formats";
import type { GlueCall } from "../types";
import { mayReadWithCodec } from "./discarded-format-options";

/** Option indexes are cached by the identity of the list, so equal inputs must give the same list. */
const cache = new Map<string, readonly Scope[]>();

export function connectionScopesOf(
  call: GlueCall,
  connector: Connector,
  format: Reading<Format>,
): readonly Scope[] {
  if (connector.files !== true) return connector.scopes;
  const isUngrouped = !format.doubtful && UNGROUPED_FORMATS.includes(format.known?.name ?? "");
  const added = sparkScopesOf(call, connector, format);
  if (added.length === 0 && !isUngrouped) return connector.scopes;

  const cacheKey = [connector.name, isUngrouped, ...added.map(({ name }) => name)].join(" ");
  const cached = cache.get(cacheKey);
  if (cached !== undefined) return cached;
  const combined = [...connector.scopes, ...added.map(withoutConstraints)];
  const scopes = isUngrouped ? combined.map(withoutGrouping) : combined;
  cache.set(cacheKey, scopes);
  return scopes;
}

/** Spark handles Parquet, ORC and LZO files, and takes options of its own. An unknown format may be Parquet. */
function sparkScopesOf(call: GlueCall, connector: Connector, format: Reading<Format>): readonly Scope[] {
  const formatName = format.known?.name ?? (format.absent ? undefined : SPARK_FORMATS[0]);
  const spark =
    formatName !== undefined && SPARK_FORMATS.includes(formatName) ? findConnector(formatName) : undefined;
  if (spark !== undefined)
    return spark.scopes.filter(({ name }) => !connector.scopes.some((own) => own.name === name));
  return mayReadWithCodec(call) ? [SPARK_FILES] : [];
}
