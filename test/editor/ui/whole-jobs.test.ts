import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { PROGRAM } from "../../integration/support/program";
import { useWorkbench } from "../harness/ui-suite";

const PYTHON_HEAD = `import sys

from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext
`;

const SCALA_HEAD = `import com.amazonaws.services.glue.GlueContext
import com.amazonaws.services.glue.util.{GlueArgParser, Job, JsonOptions}
import org.apache.spark.SparkContext
import scala.collection.JavaConverters._
`;

describe("a whole job, written by hand with suggestions on,", () => {
  const workbench = useWorkbench();

  async function expectJob(name: string, expected: string) {
    assert.equal(await workbench().save(name), expected);
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [PROGRAM, "check", workbench().pathOf(name)],
      {
        encoding: "utf8",
      },
    );
    assert.deepEqual([status, /no findings/i.test(stdout + stderr)], [0, true], stdout + stderr);
  }

  /** Enter would accept the editor's own word suggestion at the end of a name, so a person dismisses it first. */
  const linesOf = (text: string) => text.replace(/(?<=\w)\n/g, "‹Escape›\n");

  it("comes from completion in Python", async () => {
    const editor = await workbench().openFile("completed.py", "");
    await editor.write(`${linesOf(PYTHON_HEAD)}
args = getResolvedOptions(sys.argv, ["JOB_NAME", "lake"])
glue = GlueContext(SparkContext.getOrCreate())
job = Job(glue)
job.«init»(args["«JOB_NAME»"], args)
orders = glue.create_dy«create_dynamic_frame».«from_options»(
conn«connection_type»«dynamodb»,
conn«connection_options»{"«dynamodb.input.tableName»orders", "spl«dynamodb.splits»36"},
tra«transformation_ctx»"orders",‹ArrowDown›‹End›
glue.write_dy«write_dynamic_frame».«from_options»(
fr«frame»orders,
conn«connection_type»"«s3»",
conn«connection_options»{
"«path»s3://lake/orders/‹Tab›,
"part«partitionKeys»["day"],‹ArrowDown›‹End›,
for«format»"«csv»",
for«format_options»{"sep«separator»;"},‹ArrowDown›‹End›
job.«commit»()
`);
    await expectJob(
      "completed.py",
      `${PYTHON_HEAD}
args = getResolvedOptions(sys.argv, ["JOB_NAME", "lake"])
glue = GlueContext(SparkContext.getOrCreate())
job = Job(glue)
job.init(args["JOB_NAME"], args)
orders = glue.create_dynamic_frame.from_options(
    connection_type="dynamodb",
    connection_options={"dynamodb.input.tableName": "orders", "dynamodb.splits": "36"},
    transformation_ctx="orders",
)
glue.write_dynamic_frame.from_options(
    frame=orders,
    connection_type="s3",
    connection_options={
        "path": "s3://lake/orders/",
        "partitionKeys": ["day"],
    },
    format="csv",
    format_options={"separator": ";"},
)
job.commit()
`,
    );
  });

  it("comes from completion in Scala", async () => {
    const editor = await workbench().openFile("Completed.scala", "");
    await editor.write(`${linesOf(SCALA_HEAD)}
object GlueApp {
def main(sysArgs: Array[String]): Unit = {
val glue = new GlueContext(new SparkContext())
val args = GlueArgParser.getResolvedOptions(sysArgs, Array("JOB_NAME", "lake"))
Job.«init»(args("«JOB_NAME»"), glue, args.asJava)
val orders = glue.getSourceW«getSourceWithFormat»(
conn«connectionType»"«s3»",
opt«options»JsonOptions("""{"«paths»["s3://lake/raw/"], "rec«recurse»«true»"}"""),
for«format»"«json»",
tra«transformationContext»"orders"‹ArrowDown›‹End›.«getDynamicFrame»()
glue.getSink«getSink»("«dynamodb»", JsonOptions(Map("«dynamodb.output.tableName»orders"))).«writeDynamicFrame»(orders)
println(s"Done: \${args("«lake»")}")
Job.«commit»()
Copied.‹Control+Slash›`);
    await expectJob(
      "Completed.scala",
      `${SCALA_HEAD}
object GlueApp {
    def main(sysArgs: Array[String]): Unit = {
        val glue = new GlueContext(new SparkContext())
        val args = GlueArgParser.getResolvedOptions(sysArgs, Array("JOB_NAME", "lake"))
        Job.init(args("JOB_NAME"), glue, args.asJava)
        val orders = glue.getSourceWithFormat(
            connectionType = "s3",
            options = JsonOptions("""{"paths": ["s3://lake/raw/"], "recurse": "true"}"""),
            format = "json",
            transformationContext = "orders"
        ).getDynamicFrame()
        glue.getSink("dynamodb", JsonOptions(Map("dynamodb.output.tableName" -> "orders"))).writeDynamicFrame(orders)
        println(s"Done: \${args("lake")}")
        Job.commit()
        // Copied.
    }
}`,
    );
  });

  /** Each name is one for which the editor would suggest a snippet or a word outside a string. */
  const BATCH = "glue-job-b«glue-job-batch»raw‹Tab›df‹Tab›read‹Tab›s3://lake/a.b/‹Tab›csv‹Tab›out‹Tab›";
  const SINK = "\nglue-write-dyn«glue-write-dynamodb»raw‹Tab›copy‹Tab›";

  it("comes from snippets in Python", async () => {
    const editor = await workbench().openFile("snippets.py", "");
    await editor.write(`${BATCH}‹ArrowUp›‹ArrowUp›${SINK}\n`);
    await expectJob(
      "snippets.py",
      `${PYTHON_HEAD}
args = getResolvedOptions(sys.argv, ["JOB_NAME"])
glueContext = GlueContext(SparkContext.getOrCreate())
job = Job(glueContext)
job.init(args["JOB_NAME"], args)

frame = glueContext.create_dynamic_frame.from_catalog(
    database="raw",
    table_name="df",
    transformation_ctx="read",
)

glueContext.write_dynamic_frame.from_options(
    frame=frame,
    connection_type="s3",
    connection_options={
        "path": "s3://lake/a.b/",
    },
    format="csv",
    transformation_ctx="out",
)

glueContext.write_dynamic_frame.from_options(
    frame=frame,
    connection_type="dynamodb",
    connection_options={
        "dynamodb.output.tableName": "raw",
    },
    transformation_ctx="copy",
)

job.commit()
`,
    );
  });

  it("comes from snippets in Scala", async () => {
    const editor = await workbench().openFile("Snippets.scala", "");
    await editor.write(BATCH);
    await editor.clickAfter(".writeDynamicFrame(frame)");
    await editor.write(SINK);
    await expectJob(
      "Snippets.scala",
      `${SCALA_HEAD}
object GlueApp {
    def main(sysArgs: Array[String]): Unit = {
        val glueContext = new GlueContext(SparkContext.getOrCreate())
        val args = GlueArgParser.getResolvedOptions(sysArgs, Array("JOB_NAME"))
        Job.init(args("JOB_NAME"), glueContext, args.asJava)

        val frame = glueContext.getCatalogSource(
            database = "raw",
            tableName = "df",
            transformationContext = "read"
        ).getDynamicFrame()

        glueContext.getSinkWithFormat(
            connectionType = "s3",
            options = JsonOptions(Map(
                "path" -> "s3://lake/a.b/"
            )),
            format = "csv",
            transformationContext = "out"
        ).writeDynamicFrame(frame)
        glueContext.getSink(
            connectionType = "dynamodb",
            connectionOptions = JsonOptions(Map(
                "dynamodb.output.tableName" -> "raw"
            )),
            transformationContext = "copy"
        ).writeDynamicFrame(frame)

        Job.commit()
    }
}
`,
    );
  });
});
