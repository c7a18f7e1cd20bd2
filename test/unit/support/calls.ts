/** One-line Glue calls around the part that a test is about. */

const more = (rest: string) => (rest === "" ? "" : `, ${rest}`);

export const read = (type: string, options: string, rest = "") =>
  `gc.create_dynamic_frame.from_options(connection_type="${type}", connection_options=${options}${more(rest)})\n`;

export const write = (type: string, options: string, rest = "") =>
  `gc.write_dynamic_frame.from_options(frame=f, connection_type="${type}", connection_options=${options}${more(rest)})\n`;

export const TABLE = '"dynamodb.input.tableName": "t"';

/** A DynamoDB source that has its table, and these entries after it. */
export const scan = (entries: string) => read("dynamodb", `{${TABLE}, ${entries}}`);

/** The call that a script's `options` variable reaches. */
export const SCAN_OPTIONS = read("dynamodb", "options");

/** Marks the span of a missing-option diagnostic in a call made by `read` or `write`. */
export const markMissingOption = (call: string) => call.replace("connection_options", "«connection_options»");

export const CONNECTED = '"useConnectionProperties": "true", "connectionName": "c"';
