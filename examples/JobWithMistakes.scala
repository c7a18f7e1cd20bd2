// A Scala job with five planted mistakes. Open it with Glue Lens, or run `glue-lens check` on it.
import com.amazonaws.services.glue.GlueContext
import com.amazonaws.services.glue.util.{GlueArgParser, Job, JsonOptions}
import org.apache.spark.SparkContext
import scala.collection.JavaConverters._

object GlueApp {
  def main(sysArgs: Array[String]): Unit = {
    val glueContext = new GlueContext(SparkContext.getOrCreate())
    val args = GlueArgParser.getResolvedOptions(sysArgs, Array("JOB_NAME", "lake"))
    Job.init(args("JOB_NAME"), glueContext, args.asJava)

    val orders = glueContext.getSource("dynamodb", JsonOptions(scanOptions)).getDynamicFrame()

    val returns = glueContext.getCatalogSource(
      database = "shop",
      tableName = "returns",
      push_down_predicate = "year = '2025'",
      transformationContext = "read_returns"
    ).getDynamicFrame()

    glueContext.getSinkWithFormat(
      connectionType = "s3",
      options = JsonOptions(s"""{
        |  "path": "s3://${args("lake")}/orders/",
        |  "partitionKey": ["year"]
        |}""".stripMargin),
      format = "csv",
      formatOptions = JsonOptions("""{"separator": ";" "writeHeader": true}""")
    ).writeDynamicFrame(orders.join(Seq("id"), Seq("order_id"), returns))

    Job.commit()
  }

  lazy val scanOptions = Map(
    "dynamodb.input.tableName" -> "orders",
    "dynamodb.throughput.read.percent" -> "50",
    "dynamodb.split" -> "40"
  )
}
