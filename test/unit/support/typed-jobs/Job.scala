import com.amazonaws.services.glue.{DynamicFrame, GlueContext}
import com.amazonaws.services.glue.util.{GlueArgParser, Job, JsonOptions}
import org.apache.spark.SparkContext
import scala.collection.JavaConverters._

object GlueApp {
  def main(sysArgs: Array[String]): Unit = {
    val glue = new GlueContext(new SparkContext())
    val args = GlueArgParser.getResolvedOptions(sysArgs, Seq("JOB_NAME", "lake").toArray)
    Job.init(args("JOB_NAME"), glue, args.asJava)
    val orders = glue.getSourceWithFormat(
      connectionType = "s3",
      options = JsonOptions("""{"paths": ["s3://example-lake/raw/"], "recurse": true}"""),
      transformationContext = "read_orders",
      format = "csv",
      formatOptions = JsonOptions("{\"withHeader\": true, \"separator\": \";\"}")
    ).getDynamicFrame()
    val typed = orders.applyMapping(Seq(("id", "string", "id", "long")))
    val table = typed.toDF()
    val result = DynamicFrame(table.dropDuplicates(), glue)
    val options = Map(
      "dynamodb.output.tableName" -> "orders",
      "dynamodb.throughput.write.percent" -> "0.5"
    )
    glue.getSink("dynamodb", JsonOptions(options)).writeDynamicFrame(result)
    glue.getSinkWithFormat(
      connectionType = "s3",
      options = JsonOptions(s"""{
        "path": "${args("lake")}/orders/",
        "partitionKeys": ["day"]
      }"""),
      format = "parquet"
    ).writeDynamicFrame(result)
    Job.commit()
  }
}
