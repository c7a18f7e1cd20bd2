/** The Python snippets: job templates, catalog calls, and a source or sink for each connector. */
import { KINESIS } from "../../catalog/connectors/kinesis";
import { S3 } from "../../catalog/connectors/s3";
import { PARQUET } from "../../catalog/formats/columnar";
import { optionsOf } from "../../catalog/lookup";
import { GLUE_PARQUET_WRITER } from "../../catalog/option-groups/catalog-update";
import { FOR_EACH_BATCH } from "../../catalog/option-groups/streaming";
import { CONTEXT, DEFAULT_NAMES, FRAME, type VariableNames } from "./names";
import { type CallPlan, planCall, planCalls, snippetOptionsOf, toSnippetOption } from "./plan";
import { call, dict, read, value, write } from "./python-calls";
import { code, indented, lines, type Snippet, tabStop, type Template } from "./template";

export function pythonSnippets(names: VariableNames = DEFAULT_NAMES): Snippet[] {
  return [batchJob(), streamingJob(), catalogRead(names), catalogUpdate(names), ...planCalls().map((plan) => connectorCall(plan, names))];
}

function connectorCall(plan: CallPlan, { context, result }: VariableNames): Snippet {
  const { name, prefix, description, direction, connector } = plan;
  const body =
    direction === "source"
      ? read(plan, context, result ?? (connector.stream === true ? "stream" : FRAME))
      : write(plan, context, FRAME);
  return { name, prefix, description, body };
}

function batchJob(): Snippet {
  return {
    name: "Glue batch job",
    prefix: "glue-job-batch",
    description: "A whole job that copies a catalog table to S3, ready for bookmarks.",
    isFileTemplate: true,
    body: job([], lines(readTable(CONTEXT, "frame", []), "", write(planCall(S3, "sink"), CONTEXT, "frame"))),
  };
}

function streamingJob(): Snippet {
  const forEachBatch = call(code`${CONTEXT}.forEachBatch`, [
    code`frame=stream`,
    code`batch_function=process_batch`,
    code`options=${dict(snippetOptionsOf(FOR_EACH_BATCH, "source"))}`,
  ]);
  const steps = lines(
    read(planCall(KINESIS, "source"), CONTEXT, "stream"),
    "",
    "",
    "def process_batch(data_frame, batch_id):",
    indented(code`frame = DynamicFrame.fromDF(data_frame, ${CONTEXT}, "frame")`),
    indented(write(planCall(S3, "sink"), CONTEXT, "frame")),
    "",
    "",
    forEachBatch,
  );
  return {
    name: "Glue streaming job",
    prefix: "glue-job-streaming",
    description: "A whole job that writes a Kinesis stream to S3 in micro-batches.",
    isFileTemplate: true,
    body: job(["from awsglue.dynamicframe import DynamicFrame"], steps),
  };
}

function job(imports: readonly string[], steps: Template): Template {
  return lines(
    "import sys",
    "",
    "from awsglue.context import GlueContext",
    ...imports,
    "from awsglue.job import Job",
    "from awsglue.utils import getResolvedOptions",
    "from pyspark.context import SparkContext",
    "",
    'args = getResolvedOptions(sys.argv, ["JOB_NAME"])',
    `${CONTEXT} = GlueContext(SparkContext.getOrCreate())`,
    `job = Job(${CONTEXT})`,
    'job.init(args["JOB_NAME"], args)',
    "",
    steps,
    "",
    "job.commit()",
    "",
  );
}

function catalogRead({ context, result }: VariableNames): Snippet {
  const predicate = code`push_down_predicate="${tabStop("year = '2025' AND month = '01'")}"`;
  return {
    name: "Glue source: Data Catalog",
    prefix: "glue-read-catalog",
    description: "A catalog table as a source, with a predicate that picks its partitions.",
    body: readTable(context, result ?? FRAME, [predicate]),
  };
}

function readTable(context: string, frame: string, extraArguments: readonly Template[]): Template {
  return call(code`${frame} = ${context}.create_dynamic_frame.from_catalog`, [
    code`database="${tabStop("shop")}"`,
    code`table_name="${tabStop("orders")}"`,
    ...extraArguments,
    code`transformation_ctx="${tabStop(`${frame}_from_catalog`)}"`,
  ]);
}

function catalogUpdate({ context }: VariableNames): Snippet {
  const keyword = (key: string): Template => {
    const option = optionsOf(S3.optionGroups, "sink").find((candidate) => candidate.key === key);
    if (option === undefined) throw new Error(`The S3 sink has no option ${key}.`);
    return code`${key}=${option.type.kind === "boolean" ? "True" : value(toSnippetOption(option))}`;
  };
  return {
    name: "Glue sink: S3 and the Data Catalog",
    prefix: "glue-write-catalog-update",
    description: "An S3 sink that creates or updates its catalog table, so that no crawler is needed.",
    body: lines(
      call(code`sink = ${context}.getSink`, [
        code`connection_type="${S3.name}"`,
        ...["path", "enableUpdateCatalog", "updateBehavior", "partitionKeys"].map(keyword),
        code`transformation_ctx="${tabStop(`${FRAME}_to_catalog`)}"`,
      ]),
      code`sink.setFormat("${PARQUET.name}", ${GLUE_PARQUET_WRITER}=True)`,
      code`sink.setCatalogInfo(catalogDatabase="${tabStop("shop")}", catalogTableName="${tabStop("orders")}")`,
      code`sink.writeFrame(${FRAME})`,
    ),
  };
}
