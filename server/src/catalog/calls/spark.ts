/** Spark's readers and writers, which are the same in every language. A chain counts as one call. */
import type { Direction } from "../types";
import type { Signature } from "./types";

function chain(name: string, direction: Direction): [string, Signature] {
  const parameters = [{ name: "format", role: "type" as const }];
  return [
    name,
    { kind: "call", name, parameters, otherKeywords: { of: "connection" }, direction, spark: true },
  ];
}

/** By the member that starts the chain. */
export const SPARK_CHAINS: ReadonlyMap<string, Signature> = new Map([
  chain("read", "source"),
  chain("readStream", "source"),
  chain("write", "sink"),
  chain("writeStream", "sink"),
]);

/** They run the read or write with the chain's format and options. */
export const CHAIN_ENDS: ReadonlySet<string> = new Set(["load", "save", "start"]);

/** They run it too, but a table or a format of their own decides what the options mean. */
export const OTHER_CHAIN_ENDS: ReadonlySet<string> = new Set(
  "table toTable saveAsTable insertInto jdbc csv json parquet orc text textFile xml".split(" "),
);

/** They return the chain. */
export const CHAIN_STEPS: ReadonlySet<string> = new Set(
  "format option options schema mode partitionBy bucketBy sortBy clusterBy outputMode trigger queryName".split(
    " ",
  ),
);
