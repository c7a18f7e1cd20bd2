/** Builds the short scripts that document each rule. */

function call(head: string, items: readonly string[]): string {
  return `${head}(\n${items.map((item) => `    ${item},\n`).join("")})\n`;
}

export function read(type: string, options: string, ...more: string[]): string {
  return call("frame = glueContext.create_dynamic_frame.from_options", [
    `connection_type="${type}"`,
    `connection_options={${options}}`,
    ...more,
  ]);
}

export function write(type: string, options: string, ...more: string[]): string {
  return call("glueContext.write_dynamic_frame.from_options", [
    "frame=frame",
    `connection_type="${type}"`,
    `connection_options={${options}}`,
    ...more,
  ]);
}

export const ORDERS_TABLE = '"dynamodb.input.tableName": "orders"';
export const INPUT_PATHS = '"paths": ["s3://example-raw/orders/"]';
export const OUTPUT_PATH = '"path": "s3://example-lake/orders/"';

export const CATALOG_READ =
  'orders = glueContext.create_dynamic_frame.from_catalog(database="shop", table_name="orders")\n';

export function catalogRead(name: string, ...more: string[]): string {
  return call(`${name} = glueContext.create_dynamic_frame.from_catalog`, [
    'database="shop"',
    `table_name="${name}"`,
    ...more,
  ]);
}

export const JOB_START = `from awsglue.context import GlueContext
from awsglue.job import Job

glueContext = GlueContext()
job = Job(glueContext)
`;
export const INIT = 'job.init(args["JOB_NAME"], args)\n';
export const COMMIT = "job.commit()\n";
export const TRACKED_READ = catalogRead("orders", 'transformation_ctx="read_orders"');

export function resolveArguments(...names: string[]): string {
  const list = names.map((name) => `"${name}"`).join(", ");
  return `from awsglue.utils import getResolvedOptions\n\nargs = getResolvedOptions(sys.argv, [${list}])\n`;
}
