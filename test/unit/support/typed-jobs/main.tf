resource "aws_glue_job" "orders" {
  name              = "orders"
  glue_version      = "4.0"
  worker_type       = "G.1X"
  number_of_workers = 10

  command {
    name            = "glueetl"
    script_location = "s3://example-scripts/orders.py"
  }

  default_arguments = {
    "--job-bookmark-option" = "job-bookmark-enable"
    "--enable-auto-scaling" = "true"
    "--datalake-formats"    = "iceberg,delta"
    "--TempDir"             = "s3://example-lake/tmp/"
  }
}
