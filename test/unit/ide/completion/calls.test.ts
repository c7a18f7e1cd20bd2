import assert from "node:assert/strict";
import { HEAD as ARGUMENTS_HEAD } from "../../support/fixtures/control-flow";
import { ARGS, HEAD, WITH_FRAME } from "../../support/fixtures/glue-script";
import { accept, labels } from "../../support/service";

describe("editor support", () => {
  const offered = (line: string) => labels(WITH_FRAME + line);
  it("completes members", async () => {
    assert.ok((await offered("gc.▮")).includes("create_dynamic_frame"));
    assert.deepEqual(await offered("x = gc.write_dynamic_frame.fr▮"), [
      "from_options",
      "from_catalog",
      "from_jdbc_conf",
    ]);
    assert.ok((await offered("print(dyf.unnest().▮)")).includes("resolveChoice"));
    assert.deepEqual(await offered("ApplyMapping.▮"), ["apply"]);
    assert.ok((await offered("def f(glueContext):\n    glueContext.▮")).includes("getSink"));
    assert.deepEqual(await offered("dyf.toDF().▮"), []);
  });
  it("completes the keywords that are not given", async () => {
    const keywords = await offered("gc.create_dynamic_frame.from_catalog(database=d, ▮");
    assert.ok(keywords[0] === "table_name" && !keywords.includes("database"));
    assert.equal(
      await accept(`${HEAD}dyf.write("s3", conn▮)`, "connection_options"),
      `${HEAD}dyf.write("s3", connection_options=▮)`,
    );
  });
  it("completes arguments, connection fields, actions and types", async () => {
    assert.deepEqual((await offered(`${ARGS}print(args["▮"])`)).slice(0, 2), ["source_table", "JOB_NAME"]);
    assert.ok((await offered(`${ARGS}args["▮`)).includes("JOB_RUN_ID"));
    assert.ok((await offered('conf = gc.extract_jdbc_conf("c")\nurl = conf["▮"]')).includes("fullUrl"));
    assert.ok((await offered('dyf.resolveChoice(choice="▮")')).includes("match_catalog"));
    assert.ok((await offered('dyf.apply_mapping([("a", "▮')).includes("timestamp"));
  });
});

describe("editor support in incomplete code", () => {
  for (const typed of ["{args['▮']}", "{args['bu▮}", "{args['b▮et']}", "{args['▮]}"]) {
    it(`completes an argument in the f-string ${typed}`, async () => {
      const line = (field: string) => `${ARGUMENTS_HEAD}path = f"s3://${field}/in"\n`;
      assert.equal(
        (await accept(line(typed), "bucket")).replace("▮", ""),
        line(typed.replace(/\w*▮\w*/, "bucket")),
      );
    });
  }
});
