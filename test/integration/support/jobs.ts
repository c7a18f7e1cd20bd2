/** A DynamoDB source. The entries start on line 7, column 9, counting from 1. */
export function job(...entries: readonly string[]): string {
  return [
    "from awsglue.context import GlueContext",
    "",
    "orders = glue.create_dynamic_frame.from_options(",
    '    connection_type="dynamodb",',
    "    connection_options={",
    '        "dynamodb.input.tableName": "orders",',
    ...entries.map((entry) => `        ${entry},`),
    "    },",
    ")",
    "",
  ].join("\n");
}

export const BAD_PERCENT = '"dynamodb.throughput.read.percent": 80';
export const MISSPELLED_KEY = '"dynamodb.split": "4"';

export const CLEAN_JOB = job();
/** Produces `invalid-value`. */
export const JOB_WITH_ERROR = job(BAD_PERCENT);
/** Produces `unknown-option`, with a safe fix. */
export const JOB_WITH_WARNING = job(MISSPELLED_KEY);
/** Produces a hint. */
export const JOB_WITH_NEW_KEY = job('"acmeTurboMode": "on"');

/** Clean unless the Glue version is known to be 3.0, which lacks the connector. */
export const JOB_NEEDING_GLUE_4 = [
  "from awsglue.context import GlueContext",
  "rows = glue.create_dynamic_frame.from_options(",
  '    connection_type="teradata",',
  '    connection_options={"connectionName": "warehouse", "dbtable": "orders"},',
  ")",
  "",
].join("\n");
