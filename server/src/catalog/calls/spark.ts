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
  const streaming = name.endsWith("Stream");
  return [
    name,
    {
      kind: "call",
      name,
      parameters: PARAMETERS,
      otherKeywords: { of: "connection" },
      direction,
      effect: streaming ? "stream" : undefined,
      streaming,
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

/** The writer that `writeTo` gives. */
export const [, TABLE_WRITER] = chain("writeTo", "sink");

/** They run that writer. Those that replace the whole table stand for a save mode. */
export const TABLE_WRITER_ENDS: ReadonlyMap<string, string | undefined> = new Map([
  ["create", undefined],
  ["append", undefined],
  ["overwrite", undefined],
  ["overwritePartitions", undefined],
  ["replace", "overwrite"],
  ["createOrReplace", "overwrite"],
]);

export const TABLE_WRITER_STEPS = words("using tableProperty partitionedBy");

/** They run the read or write with the chain's format and options. */
export const CHAIN_ENDS = words("load save start");

/** They run it too, but a table or a format of their own decides what the options mean. */
export const OTHER_CHAIN_ENDS = words(
  "table toTable saveAsTable insertInto jdbc csv json parquet orc text textFile xml",
);

const END_PARAMETERS: ReadonlyMap<string, string> = new Map([
  ["sink saveAsTable", "name format mode"],
  ["sink insertInto", "tableName overwrite"],
  ["sink jdbc", "url table mode properties"],
  ["source jdbc", "url table column lowerBound upperBound numPartitions predicates properties"],
]);

/** In order, for the ends that take more than a path. */
export function endParameters(name: string, direction: Direction | undefined): readonly string[] {
  return END_PARAMETERS.get(`${direction ?? ""} ${name}`)?.split(" ") ?? [];
}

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

/** A frame's methods whose result also holds the data of their first argument. */
export const FRAME_COMBINERS = words("union unionAll unionByName join crossJoin mergeDynamicFrame");

/** They give a DataFrame a name in SQL. */
export const VIEW_MAKERS = words("createOrReplaceTempView createTempView registerTempTable");

/** They lead back to a DataFrame in one more call. */
export const DATA_FRAME_STEPS = words("groupBy groupby rollup cube na pivot");

export const OTHER_DATA_FRAME_MEMBERS =
  words(`collect take head tail first columns dtypes rdd toPandas toJSON foreach
  foreachPartition isEmpty createOrReplaceTempView createTempView createGlobalTempView createOrReplaceGlobalTempView
  registerTempTable writeTo writeStream explain transform explode stat approxQuantile randomSplit toLocalIterator`);

/** Whatever these are called on, the result is a DataFrame. */
export const DATA_FRAME_ONLY_METHODS = words(
  "toDF withColumn withColumnRenamed selectExpr dropDuplicates unionByName createDataFrame",
);

/** A DataFrame's methods whose first argument is another DataFrame. */
export const DATA_FRAME_COMBINERS = words(
  "join crossJoin union unionAll unionByName intersect intersectAll subtract exceptAll",
);

/** What a DataFrame's `join` takes after the frame, by keyword. */
export const JOIN_KEYWORDS = words("other on how");

/** The kinds of join, without underscores. */
export const JOIN_KINDS = words(
  "inner cross outer full fullouter left leftouter right rightouter semi leftsemi anti leftanti",
);

/** A column's methods that make a condition of it. */
export const COLUMN_TESTS = words(
  "isNull isNotNull isin between like rlike ilike contains startswith endswith eqNullSafe",
);

/** A session's methods that return a DataFrame. */
export const SESSION_QUERIES = words("sql table range createDataFrame");
