"""Each read and write here has a typical mistake. Hover a squiggle, or open its quick-fix."""
import sys

from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext

args = getResolvedOptions(sys.argv, ["JOB_NAME"])
glueContext = GlueContext(SparkContext.getOrCreate())
job = Job(glueContext)
job.init(args["JOB_NAME"], args)

order_options = {
    "dynamodb.input.tableName": "orders",
    "dynamodb.throughput.read.percent": "80",
    "dynamodb.split": "36",
}
orders = glueContext.create_dynamic_frame.from_options(
    connection_type="dynamodb",
    connection_options=order_options,
    transformation_ctx="read_orders",
)

customers = glueContext.create_dynamic_frame.from_options(
    connection_type="postgres",
    connection_options={
        "useConnectionProperties": "true",
        "connectionName": "shop",
        "dbtable": "public.customers",
    },
    transformation_ctx="read_customers",
)

returns = glueContext.create_dynamic_frame.from_options(
    connection_type="s3",
    connection_options={
        "paths": "s3://example-raw/returns/",
        "exclusions": ["**.tmp"],
    },
    format="csv",
    format_options={"withHeaders": True},
    transformation_ctx="read_returns",
)

glueContext.write_dynamic_frame.from_options(
    frame=orders.join(["customer_id"], ["id"], customers).join(["order_id"], ["order_id"], returns),
    connection_type="s3",
    connection_options={"paths": ["s3://example-lake/returned-orders/"]},
    format="parquet",
    transformation_ctx="write_returned_orders",
)

job.commit()
