export const PYSPARK = {
  kernelspec: { name: "glue_pyspark" },
  language_info: { name: "Python_Glue_Session" },
};

export const OPTIONS_CELL =
  'options = {\n    "dynamodb.input.tableName": "orders",\n    "dynamodb.split": "4",\n}';
export const READ_CELL = 'orders = glue.create_dynamic_frame.from_options("dynamodb", options)';

/** With its source as a list of lines, as Jupyter writes it. */
export function codeCell(text: string, fields: object = {}): object {
  return { cell_type: "code", metadata: {}, outputs: [], source: text.split(/(?<=\n)/), ...fields };
}

export function notebook(cells: readonly object[], metadata: object = PYSPARK): string {
  return `${JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }, undefined, 1)}\n`;
}

/** Produces `unknown-option` in cell 2, at line 3, column 5, with a safe fix. */
export const NOTEBOOK_WITH_WARNING = notebook([
  { cell_type: "markdown", metadata: {}, source: ["# Orders"] },
  codeCell(OPTIONS_CELL),
  codeCell(READ_CELL),
]);
