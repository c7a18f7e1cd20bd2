import assert from "node:assert/strict";
import { accept, scan } from "../../support/scala";

const OPEN = 'glueContext.getSourceWithFormat("s3", JsonOptions(';

describe("completion in half-typed Scala", () => {
  const cases: [typed: string, label: string, result: string][] = [
    ['Map("pa▮', "paths", 'Map("paths" -> ▮'],
    ['Map("▮")))', "paths", 'Map("paths" -> ▮)))'],
    ['Map("▮")))', "recurse", 'Map("recurse" -> "▮")))'],
    ["Map(▮)))", "recurse", 'Map("recurse" -> ▮)))'],
    ['Map("pa▮, "recurse" -> true)))', "paths", 'Map("paths" -> ▮, "recurse" -> true)))'],
    ['Map(\n  "recurse" -> true\n  "▮"\n)))', "paths", 'Map(\n  "recurse" -> true,\n  "paths" -> ▮\n)))'],
    ['Map(("gr▮", "x"))))', "groupFiles", 'Map(("groupFiles▮", "x"))))'],
    ['Map("groupFiles" -> "▮', "inPartition", 'Map("groupFiles" -> "inPartition▮'],
    ['"""{"pa▮', "paths", '"""{"paths": ▮'],
    ['"""{"▮"}))', "recurse", '"""{"recurse": "▮"}))'],
    ['"""{"▮}))', "recurse", '"""{"recurse": "▮}))'],
    ['"""{"▮"}"))', "recurse", '"""{"recurse": "▮"}"))'],
    ['"""{\n  "▮\n}))', "recurse", '"""{\n  "recurse": "▮\n}))'],
    ['"""{▮}"""))', "paths", '"""{"paths": ▮}"""))'],
    ['"""{"▮"""))', "recurse", '"""{"recurse": "▮"""))'],
    ['"""{"pa▮, "recurse": true}"""))', "paths", '"""{"paths": ▮, "recurse": true}"""))'],
    ['"""{"recurse": ▮}"""))', "true", '"""{"recurse": true▮}"""))'],
    [String.raw`"{\"pa▮"))`, "paths", String.raw`"{\"paths\": ▮"))`],
    [String.raw`"{\"rec▮\"}"))`, "recurse", String.raw`"{\"recurse\": \"▮\"}"))`],
    [
      's"""{\n  |"paths": $p\n  |"▮\n  |}""".stripMargin))',
      "recurse",
      's"""{\n  |"paths": $p,\n  |"recurse": "▮\n  |}""".stripMargin))',
    ],
    ["Map()), for▮)", "formatOptions", "Map()), formatOptions = ▮)"],
    ['Map()), format = "▮', "csv", 'Map()), format = "csv▮'],
    ["Map())).getDy▮", "getDynamicFrame", "Map())).getDynamicFrame▮"],
  ];
  const inMain = (code: string) =>
    `object A {\n  def main(a: Array[String]): Unit = {\n    ${code}\n    Job.commit()\n  }\n}\n`;
  for (const [typed, label, result] of cases) {
    it(`writes ${label} into ${JSON.stringify(typed)}`, async () => {
      assert.equal(await accept(inMain(OPEN + typed), label), inMain(OPEN + result));
    });
  }

  it("offers types, Spark's options, job arguments and distant maps", async () => {
    assert.match(await accept('new GlueContext(sc).getSink("dyn▮', "dynamodb"), /"dynamodb▮$/);
    assert.match(
      await accept('JsonOptions(o)\nspark.read.format("jdbc").option("▮', "dbtable"),
      /"dbtable", "▮$/,
    );
    assert.match(
      await accept(
        'JsonOptions(o)\nval args = GlueArgParser.getResolvedOptions(a, Array("lake"))\ns"${args("▮")}"',
        "lake",
      ),
      /args\("lake▮"\)\}"$/,
    );
    assert.match(
      await accept(
        'JsonOptions(o)\nval args = GlueArgParser.getResolvedOptions(a, Array("lake"))\nf(s"${args("▮)}")',
        "lake",
      ),
      /args\("lake▮\)\}"\)$/,
    );
    assert.match(
      await accept(`val o = Map("▮")\n${scan("o")}`, "dynamodb.splits"),
      /^val o = Map\("dynamodb.splits" -> "▮"\)/,
    );
  });
});
