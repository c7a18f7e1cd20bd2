/** The text of an `.ipynb` file as Glue Studio saves one. A cell that starts with `# ` is Markdown. */
export function glueNotebook(...sources: readonly string[]): string {
  return JSON.stringify({
    nbformat: 4,
    nbformat_minor: 4,
    metadata: {
      kernelspec: { name: "glue_pyspark", display_name: "Glue PySpark", language: "python" },
      language_info: { name: "Python_Glue_Session", mimetype: "text/x-python", file_extension: ".py" },
    },
    cells: sources.map((source) =>
      source.startsWith("# ")
        ? { cell_type: "markdown", metadata: {}, source }
        : { cell_type: "code", metadata: {}, source, outputs: [], execution_count: null },
    ),
  });
}
