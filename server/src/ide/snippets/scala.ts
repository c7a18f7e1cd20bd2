/** The Scala equivalents of the Python snippets, with the same prefixes. */
import { KINESIS } from "../../catalog/connectors/kinesis";
import { S3 } from "../../catalog/connectors/s3";
import { PARQUET } from "../../catalog/formats/columnar";
import { optionsOf } from "../../catalog/lookup";
import { GLUE_PARQUET_WRITER } from "../../catalog/option-groups/catalog-update";
import { FOR_EACH_BATCH } from "../../catalog/option-groups/streaming";
import { CONTEXT, DEFAULT_NAMES, FRAME, type VariableNames } from "./names";
import { type CallPlan, planCall, planCalls, type SnippetOption, snippetOptionsOf, toSnippetOption } from "./plan";
import { pythonSnippets } from "./python";
import { identifier, literal } from "./python-calls";
import { code, indented, lines, type Snippet, tabStop, type Template } from "./template";

export function scalaSnippets(names: VariableNames = DEFAULT_NAMES): Snippet[] {
  const bodies = new Map([
    ["glue-job-batch", batchJob()],
    ["glue-job-streaming", streamingJob()],
    ["glue-read-catalog", catalogRead(names)],
    ["glue-write-catalog-update", catalogUpdate(names)],
    ...planCalls().map((plan) => [plan.prefix, connectorCall(plan, names)] as const),
  ]);
  return pythonSnippets().map((snippet) => {
    const body = bodies.get(snippet.prefix);
    if (body === undefined) throw new Error(`The snippet ${snippet.prefix} is not written in Scala.`);
    return { ...snippet, body };
  });
}

/** Scala 2.11 does not allow a trailing comma. */
function call(callee: Template, args: readonly Template[]): Template {
  const items = args.map((item, index) => indented(index < args.length - 1 ? code`${item},` : item));
  return args.length === 0 ? code`${callee}()` : code`${callee}(${lines("", ...items, "")})`;
}

function options(snippetOptions: readonly SnippetOption[]): Template {
  const entries = snippetOptions.map((option) => option.list ? code`"${option.key}" -> Seq(${literal(option)})` : code`"${option.key}" -> ${literal(option)}`);
  return entries.length === 0 ? code`JsonOptions.empty` : code`JsonOptions(${call(code`Map`, entries)})`;
}

function endpoint(plan: CallPlan, context: string, frame: string): Template {
  const { connector, direction, format, formatOptions } = plan;
  const [kind, preposition] = direction === "source" ? ["Source", "from"] : ["Sink", "to"];
  const hasFormat = format !== undefined;
  return call(code`${context}.get${kind}${hasFormat ? "WithFormat" : ""}`, [
    code`connectionType = "${connector.name}"`,
    code`${hasFormat ? "options" : "connectionOptions"} = ${options(plan.options)}`,
    ...(hasFormat ? [code`format = ${literal(format)}`] : []),
    ...(formatOptions.length === 0 ? [] : [code`formatOptions = ${options(formatOptions)}`]),
    code`transformationContext = "${tabStop(`${frame}_${preposition}_${identifier(plan)}`)}"`,
  ]);
}

function read(plan: CallPlan, context: string, frame: string): Template {
  const reader = plan.connector.stream === true ? "getDataFrame" : "getDynamicFrame";
  return code`val ${frame} = ${endpoint(plan, context, frame)}.${reader}()`;
}

function write(plan: CallPlan, context: string, frame: string): Template {
  return code`${endpoint(plan, context, frame)}.writeDynamicFrame(${frame})`;
}

function connectorCall(plan: CallPlan, { context, result }: VariableNames): Template {
  return plan.direction === "source"
    ? read(plan, context, result ?? (plan.connector.stream === true ? "stream" : FRAME))
    : write(plan, context, FRAME);
}

function readTable(context: string, frame: string, extraArguments: readonly Template[]): Template {
  const source = call(code`${context}.getCatalogSource`, [
    code`database = "${tabStop("shop")}"`,
    code`tableName = "${tabStop("orders")}"`,
    ...extraArguments,
    code`transformationContext = "${tabStop(`${frame}_from_catalog`)}"`,
  ]);
  return code`val ${frame} = ${source}.getDynamicFrame()`;
}

function catalogRead({ context, result }: VariableNames): Template {
  const predicate = code`pushDownPredicate = "${tabStop("year = '2025' AND month = '01'")}"`;
  return readTable(context, result ?? FRAME, [predicate]);
}

function catalogUpdate({ context }: VariableNames): Template {
  const snippetOptions = ["path", "enableUpdateCatalog", "updateBehavior", "partitionKeys"]
    .flatMap((key) => optionsOf(S3.optionGroups, "sink").find((option) => option.key === key) ?? [])
    .map(toSnippetOption);
  return lines(
    call(code`val sink = ${context}.getSinkWithFormat`, [
      code`connectionType = "${S3.name}"`,
      code`options = ${options(snippetOptions)}`,
      code`format = "${PARQUET.name}"`,
      code`formatOptions = JsonOptions(Map("${GLUE_PARQUET_WRITER}" -> true))`,
      code`transformationContext = "${tabStop(`${FRAME}_to_catalog`)}"`,
    ]),
    code`sink.setCatalogInfo(catalogDatabase = "${tabStop("shop")}", catalogTableName = "${tabStop("orders")}")`,
    code`sink.writeDynamicFrame(${FRAME})`,
  );
}

function batchJob(): Template {
  const steps = lines(readTable(CONTEXT, "frame", []), "", write(planCall(S3, "sink"), CONTEXT, "frame"));
  return job("GlueContext", [], steps);
}

function streamingJob(): Template {
  const steps = lines(
    read(planCall(KINESIS, "source"), CONTEXT, "stream"),
    "",
    "def processBatch(dataFrame: DataFrame, batchId: Long): Unit = {",
    indented(code`val frame = DynamicFrame(dataFrame, ${CONTEXT})`),
    indented(write(planCall(S3, "sink"), CONTEXT, "frame")),
    "}",
    "",
    code`${CONTEXT}.forEachBatch(stream, processBatch, ${options(snippetOptionsOf(FOR_EACH_BATCH, "source"))})`,
  );
  return job("{DynamicFrame, GlueContext}", ["import org.apache.spark.sql.DataFrame"], steps);
}

function job(classes: string, imports: readonly string[], steps: Template): Template {
  const main = lines(
    `val ${CONTEXT} = new GlueContext(SparkContext.getOrCreate())`,
    'val args = GlueArgParser.getResolvedOptions(sysArgs, Array("JOB_NAME"))',
    `Job.init(args("JOB_NAME"), ${CONTEXT}, args.asJava)`,
    "",
    steps,
    "",
    "Job.commit()",
  );
  return lines(
    `import com.amazonaws.services.glue.${classes}`,
    "import com.amazonaws.services.glue.util.{GlueArgParser, Job, JsonOptions}",
    "import org.apache.spark.SparkContext",
    ...imports,
    "import scala.collection.JavaConverters._",
    "",
    "object GlueApp {",
    indented(lines("def main(sysArgs: Array[String]): Unit = {", indented(main), "}")),
    "}",
    "",
  );
}
