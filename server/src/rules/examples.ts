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
