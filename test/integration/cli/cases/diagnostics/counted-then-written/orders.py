# The second read is counted, and also written behind a truth test.
import sys
from awsglue.context import GlueContext
from awsglue.dynamicframe import DynamicFrame
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext

gc = GlueContext(SparkContext.getOrCreate())
spark = gc.spark_session
args = getResolvedOptions(sys.argv, ["JOB_NAME"])
job = Job(gc)
job.init(args["JOB_NAME"], args)
orders = gc.create_dynamic_frame.from_catalog(database="shop", table_name="orders", transformation_ctx="orders")
OUT = "s3://example-lake/orders/"
orders.toDF().write.mode("append").parquet(OUT)
rows = gc.create_dynamic_frame.from_options("s3", {"paths": [OUT]}, format="parquet")  # <-- fault
found = rows if rows.count() else None
if found:
    gc.write_dynamic_frame.from_options(found, "s3", {"path": "s3://example-lake/copy/"}, format="json")
job.commit()
