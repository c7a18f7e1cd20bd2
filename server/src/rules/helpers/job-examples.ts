/** Builds the Terraform that documents the rules about a job's definition. */

export function terraformJob(passed: readonly string[], version = "5.0", workerType = "G.1X"): string {
  const lines = [
    'resource "aws_glue_job" "orders" {',
    `  glue_version      = "${version}"`,
    `  worker_type       = "${workerType}"`,
    "  number_of_workers = 10",
    "  command {",
    '    script_location = "s3://${var.bucket}/job.py"',
    "  }",
    ...(passed.length > 0 ? ["  default_arguments = {", ...passed.map((line) => `    ${line}`), "  }"] : []),
    "}",
  ];
  return `${lines.join("\n")}\n`;
}
