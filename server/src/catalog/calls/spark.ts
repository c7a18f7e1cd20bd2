/** Spark's own API, which is the same in every language. A reader's or writer's chain counts as one call. */
import type { Direction } from "../types";
import type { Parameter, Signature } from "./types";

const PARAMETERS: readonly Parameter[] = [
  { name: "format", role: "type" },
  { name: "mode", role: "saveMode" },
  { name: "path", role: "path" },
  { name: "frame", role: "frame" },
];

function chain(name: string, direction: Direction): [string, Signature] {
  const effect = name.endsWith("Stream") ? "stream" : undefined;
  return [
    name,
    {
      kind: "call",
      name,
      parameters: PARAMETERS,
      otherKeywords: { of: "connection" },
      direction,
      effect,
      spark: true,
    },
  ];
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** By the member that starts the chain. */
export const SPARK_CHAINS: ReadonlyMap<string, Signature> = new Map([
  chain("read", "source"),
  chain("readStream", "source"),
  chain("write", "sink"),
  chain("writeStream", "sink"),
]);

/** They run the read or write with the chain's format and options. */
export const CHAIN_ENDS = words("load save start");

/** They run it too, but a table or a format of their own decides what the options mean. */
export const OTHER_CHAIN_ENDS = words(
  "table toTable saveAsTable insertInto jdbc csv json parquet orc text textFile xml",
);

/** They return the chain. */
export const CHAIN_STEPS = words(
  "format option options schema mode partitionBy bucketBy sortBy clusterBy outputMode trigger queryName",
);

/** A DataFrame's methods that return a DataFrame. */
export const DATA_FRAME_TRANSFORMS =
  words(`select selectExpr where filter withColumn withColumns withColumnRenamed
  withColumnsRenamed drop dropDuplicates drop_duplicates distinct dropna fillna replace join crossJoin union unionAll
  unionByName intersect intersectAll subtract exceptAll limit offset orderBy sort sortWithinPartitions repartition
  repartitionByRange coalesce cache persist unpersist checkpoint localCheckpoint alias agg sample sampleBy toDF hint
  withWatermark describe summary unpivot melt`);

/** They lead back to a DataFrame in one more call. */
export const DATA_FRAME_STEPS = words("groupBy groupby rollup cube na pivot");

export const OTHER_DATA_FRAME_MEMBERS =
  words(`collect take head tail first columns dtypes rdd toPandas toJSON foreach
  foreachPartition isEmpty createOrReplaceTempView createTempView createGlobalTempView createOrReplaceGlobalTempView
  registerTempTable writeTo writeStream explain transform explode stat approxQuantile randomSplit toLocalIterator`);

/** Whatever these are called on, the result is a DataFrame. */
export const DATA_FRAME_GIVEAWAYS = words(
  "toDF withColumn withColumnRenamed selectExpr dropDuplicates unionByName createDataFrame",
);

/** A session's methods that return a DataFrame. */
export const SESSION_QUERIES = words("sql table range createDataFrame");
