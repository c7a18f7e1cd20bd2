import assert from "node:assert/strict";
import { eventually } from "../harness/eventually";
import { useWorkbench } from "../harness/ui-suite";

const HEADER = "from awsglue.context import GlueContext\n\nglue = GlueContext(spark_context)\n";

describe("snippets and highlighting", () => {
  const workbench = useWorkbench();

  it("fills in an S3 source stop by stop", async () => {
    const editor = await workbench().openFile("snippet.py", HEADER);
    await editor.press("PageDown");
    await editor.type("glue-read-s3");
    await editor.acceptSuggestion("glue-read-s3");
    await editor.expectText("frame = glueContext.create_dynamic_frame");

    await editor.write("raw‹Tab›xml‹Tab›df‹Tab›");
    assert.equal(
      await workbench().save("snippet.py"),
      `${HEADER}frame = glueContext.create_dynamic_frame.from_options(
    connection_type="s3",
    connection_options={
        "paths": ["raw"],
    },
    format="xml",
    transformation_ctx="df",
)`,
    );
  });

  it("colors a connection type and SQL, and leaves the next string alone", async () => {
    const editor = await workbench().openFile(
      "colours.py",
      'before = "first"\nglue.getSource("redshift", query="SELECT a /* open", tempdir="last")\n',
    );
    const colorOf = (text: string) =>
      editor.root
        .locator(".view-line > span > span")
        .filter({ hasText: text })
        .evaluate((token) => getComputedStyle(token).color);

    await eventually(async () => {
      const [string, type, keyword, last] = await Promise.all(
        ["first", "redshift", "SELECT", "last"].map(colorOf),
      );
      assert.equal(new Set([string, type, keyword]).size, 3);
      assert.equal(last, string);
    });
  });
});
