import sys

from awsglue.context import GlueContext
from awsglue.dynamicframe import DynamicFrame
from awsglue.job import Job
from awsglue.transforms import ApplyMapping
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext

args = getResolvedOptions(sys.argv, ["JOB_NAME", "lake", "lake_prefix"])
glue = GlueContext(SparkContext.getOrCreate())
job = Job(glue)
job.init(args["JOB_NAME"], args)

JDBC = {
    "useConnectionProperties": "true",
    "connectionName": "shop",
    "dbtable": "customers",
    "jobBookmarkKeys": ["id"],
}
customers = glue.create_dynamic_frame.from_options("postgresql", JDBC, transformation_ctx="read")
orders = glue.create_dynamic_frame.from_options(
    connection_type="dynamodb",
    connection_options={
        "dynamodb.input.tableName": "orders",
        "dynamodb.throughput.read.percent": 0.5,
        "dynamodb.splits": "36",
    },
    transformation_ctx="read_orders",
)
typed = ApplyMapping.apply(frame=orders, mappings=[("id", "string", "id", "bigint"), ("day", "date")])
typed = typed.resolveChoice(specs=[("total", "cast:double")])
table = typed.toDF()
table = table.dropDuplicates(["id"])
result = DynamicFrame.fromDF(table, glue, "result")

glue.write_dynamic_frame.from_options(
    frame=result,
    connection_type="s3",
    connection_options={"path": args["lake_prefix"], "partitionKeys": ["day"]},
    format="csv",
    format_options={"separator": ";", "writeHeader": True},
)
sink = glue.getSink(connection_type="s3", path=f"s3://{args['lake']}/customers/", enableUpdateCatalog=True)
sink.setCatalogInfo(catalogDatabase="shop", catalogTableName="customers")
sink.setFormat("glueparquet")
sink.writeFrame(customers)
job.commit()
