/** Selects the option groups for a call's connection options, which also depend on its format and codec. */
import { SPARK_FORMATS } from "../../catalog/calls/library-facts";
import { findConnector } from "../../catalog/connectors";
import { SPARK_FILES, UNGROUPED_FORMATS, withoutGrouping } from "../../catalog/connectors/s3";
import { withoutConstraints } from "../../catalog/define";
import type { Connector, Format, OptionGroup } from "../../catalog/types";
import type { NameResolution } from "../calls/connectors-and-formats";
import type { LibraryCall } from "../types";
import { mayReadWithCodec } from "./discarded-format-options";

/** Option indexes are cached by the identity of the list, so equal inputs must give the same list. */
const cache = new Map<string, readonly OptionGroup[]>();

export function connectionGroupsOf(
  call: LibraryCall,
  connector: Connector,
  format: NameResolution<Format>,
): readonly OptionGroup[] {
  if (connector.files !== true) return connector.optionGroups;
  const isUngrouped = !format.uncertain && UNGROUPED_FORMATS.includes(format.known?.name ?? "");
  const added = sparkScopesOf(call, connector, format);
  if (added.length === 0 && !isUngrouped) return connector.optionGroups;

  const cacheKey = [connector.name, isUngrouped, ...added.map(({ name }) => name)].join(" ");
  const cached = cache.get(cacheKey);
  if (cached !== undefined) return cached;
  const combined = [...connector.optionGroups, ...added.map(withoutConstraints)];
  const optionGroups = isUngrouped ? combined.map(withoutGrouping) : combined;
  cache.set(cacheKey, optionGroups);
  return optionGroups;
}

/** Spark handles Parquet, ORC and LZO files, and takes options of its own. An unknown format may be Parquet. */
function sparkScopesOf(
  call: LibraryCall,
  connector: Connector,
  format: NameResolution<Format>,
): readonly OptionGroup[] {
  const formatName = format.known?.name ?? (format.absent ? undefined : SPARK_FORMATS[0]);
  const spark =
    formatName !== undefined && SPARK_FORMATS.includes(formatName) ? findConnector(formatName) : undefined;
  if (spark !== undefined)
    return spark.optionGroups.filter(({ name }) => !connector.optionGroups.some((own) => own.name === name));
  return mayReadWithCodec(call) ? [SPARK_FILES] : [];
}
