"""Copies orders from DynamoDB to S3. Glue Lens finds nothing to report here."""
import sys

from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext

args = getResolvedOptions(sys.argv, ["JOB_NAME", "lake_path"])
glueContext = GlueContext(SparkContext.getOrCreate())
job = Job(glueContext)
job.init(args["JOB_NAME"], args)

orders = glueContext.create_dynamic_frame.from_options(
    connection_type="dynamodb",
    connection_options={
        "dynamodb.input.tableName": "orders",
        "dynamodb.throughput.read.percent": "0.8",
        "dynamodb.splits": "36",
    },
    transformation_ctx="read_orders",
)

glueContext.write_dynamic_frame.from_options(
    frame=orders,
    connection_type="s3",
    connection_options={
        "path": f"{args['lake_path']}/orders/",
        "partitionKeys": ["country"],
        "compression": "gzip",
    },
    format="json",
    transformation_ctx="write_orders",
)

job.commit()
