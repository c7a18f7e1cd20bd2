import assert from "node:assert/strict";
import { glueNotebook } from "../harness/notebook";
import { useWorkbench } from "../harness/ui-suite";

const PYTHON = "from awsglue.context import GlueContext\nglue = GlueContext(sc)\n";
const SINK = 'glue.write_dynamic_frame.from_options(f, "s3", ';
const SCALA = "import com.amazonaws.services.glue.util.JsonOptions\n";
const SCALA_SINK = 'glue.getSinkWithFormat("s3", JsonOptions(';
const TERRAFORM = 'resource "aws_glue_job" "a" {\n  command { script_location = "s3://b/a.py" }\n}\n';

/** Each is typed at the end of its file. */
const ALWAYS: [name: string, head: string, typed: string, expected: string][] = [
  [
    "closers.py",
    PYTHON,
    `${SINK}{"«path»s3://a/", "part«partitionKeys»["day"]}, format="«csv»", tra«transformation_ctx»"w")`,
    `${SINK}{"path": "s3://a/", "partitionKeys": ["day"]}, format="csv", transformation_ctx="w")`,
  ],
  [
    "tab.py",
    PYTHON,
    `${SINK}{'«path»s3://a/‹Tab›, 'comp«compression»«gzip»‹Tab›}, format='«csv»‹Tab›)`,
    `${SINK}{'path': 's3://a/', 'compression': 'gzip'}, format='csv')`,
  ],
  [
    "sql.py",
    PYTHON,
    'glue.getSink("redshift", **{"pre«preactions»delete from raw or o‹Tab›, "dbt«dbtable»f(a)‹Tab›})',
    'glue.getSink("redshift", **{"preactions": "delete from raw or o", "dbtable": "f(a)"})',
  ],
  [
    "Sql.scala",
    SCALA,
    'glue.getSourceWithFormat("mysql", JsonOptions(Map("sampleQ«sampleQuery»select * from raw‹Tab›)))',
    'glue.getSourceWithFormat("mysql", JsonOptions(Map("sampleQuery" -> "select * from raw")))',
  ],
  [
    "Map.scala",
    SCALA,
    `${SCALA_SINK}Map("«path»s3://a/‹Tab›, "part«partitionKeys»Seq("day"))), format = "«csv»")`,
    `${SCALA_SINK}Map("path" -> "s3://a/", "partitionKeys" -> Seq("day"))), format = "csv")`,
  ],
  [
    "Json.scala",
    SCALA,
    `${SCALA_SINK}"""{"«path»s3://a/", "comp«compression»«gzip»‹Tab›, "part«partitionKeys»["day"]}"""))`,
    `${SCALA_SINK}"""{"path": "s3://a/", "compression": "gzip", "partitionKeys": ["day"]}"""))`,
  ],
  [
    "Escaped.scala",
    SCALA,
    String.raw`${SCALA_SINK}"{\"«path»s3://a/\"}"))`,
    String.raw`${SCALA_SINK}"{\"path\": \"s3://a/\"}"))`,
  ],
];

const WITH_AUTO_CLOSING: typeof ALWAYS = [
  [
    "arrows.py",
    PYTHON,
    `${SINK}{"«path»s3://a/‹ArrowRight›‹ArrowRight›, format="«csv»‹End›`,
    `${SINK}{"path": "s3://a/"}, format="csv")`,
  ],
  [
    "dotted.py",
    PYTHON,
    'glue.getSource("dynamodb", spl«dynamodb.splits»8',
    'glue.getSource("dynamodb", **{"dynamodb.splits": 8})',
  ],
  [
    "Arrows.scala",
    SCALA,
    `${SCALA_SINK}Map("«path»s3://a/‹ArrowRight›‹ArrowRight›‹ArrowRight›, format = "«csv»‹End›`,
    `${SCALA_SINK}Map("path" -> "s3://a/")), format = "csv")`,
  ],
];

const OFF = { "editor.autoClosingBrackets": "never", "editor.autoClosingQuotes": "never" };

for (const [mode, settings, cases] of [
  ["on", {}, [...ALWAYS, ...WITH_AUTO_CLOSING]],
  ["off", OFF, ALWAYS],
] as const) {
  describe(`completion leaves no stray closing delimiter, with auto-closing ${mode}`, () => {
    const workbench = useWorkbench({ settings });

    for (const [name, head, typed, expected] of cases) {
      it(`in ${name}, ${mode}`, async () => {
        const editor = await workbench().openFile(name, head);
        await editor.write(`‹Control+End›${typed}`);
        assert.equal(await workbench().save(name), head + expected);
      });
    }

    it(`in Terraform, ${mode}`, async () => {
      const editor = await workbench().openFile("main.tf", TERRAFORM);
      await editor.write(
        '‹ArrowDown›‹End›\ndefault_arguments = { "--job-l«--job-language»«scala»", "--Te«--TempDir»s3://t/‹Tab› }',
      );
      assert.equal(
        await workbench().save("main.tf"),
        TERRAFORM.replace(
          "}\n}",
          '}\n  default_arguments = { "--job-language" = "scala", "--TempDir" = "s3://t/" }\n}',
        ),
      );
    });

    it(`in a JSON definition, ${mode}`, async () => {
      const job = (entries: string) =>
        `{\n"Command": {"ScriptLocation": "s3://b/a.py"},\n"DefaultArguments": {${entries}}\n}`;
      const editor = await workbench().openFile("job.json", job(""));
      // In JSON strings VS Code suggests the file's own words, which Tab accepts. The value matches none of them.
      await editor.write(
        '‹ArrowDown›‹ArrowDown›‹End›‹ArrowLeft›"--job-l«--job-language»«scala»", "--Te«--TempDir»zq‹Tab›',
      );
      assert.equal(await workbench().save("job.json"), job('"--job-language": "scala", "--TempDir": "zq"'));
    });

    it(`in a notebook, ${mode}`, async () => {
      await workbench().openNotebook("cells.ipynb", glueNotebook("%%configure", "glue = GlueContext(sc)"));
      const [configure, code] = [workbench().cell("%%configure"), workbench().cell("GlueContext")];
      await code.clickAfter("(sc)");
      await code.write(`\n${SINK}{"«path»s3://a/"}, format="«csv»")`);
      await configure.clickAfter("%%configure");
      await configure.write('\n{"--datal«--datalake-formats»«hudi»"}');
      const { cells } = JSON.parse(await workbench().save("cells.ipynb"));
      assert.deepEqual(
        cells.map(({ source }: { source: string[] }) => source.join("")),
        [
          '%%configure\n{"--datalake-formats": "hudi"}',
          `glue = GlueContext(sc)\n${SINK}{"path": "s3://a/"}, format="csv")`,
        ],
      );
    });
  });
}
