/** Which fixes may be applied in bulk, and that each fix leaves code that compiles and imports. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { fixed as fixedScala } from "../../support/scala";
import { assertParses, check, documentOf, expectFix, fixAll, service } from "../../support/service";

const HEAD = `import sys
from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
gc = GlueContext(sc)
dyf = gc.create_dynamic_frame.from_catalog("d", "t")
df = dyf.toDF()
`;
const IMPORT = "from awsglue.dynamicframe import DynamicFrame\n";
const write = (frame: string, context = "gc") =>
  `${context}.write_dynamic_frame.from_options(${frame}, "s3", {"path": "s3://b/"}, "json")\n`;
const read = (options: string) => `gc.create_dynamic_frame.from_options("s3", ${options}, "json")\n`;

const NO_SAFE_FIX: Record<string, string> = {
  "an ignored predicate": 'gc.create_dynamic_frame.from_catalog("d", "t", pushdown_predicate="a = 1")',
  "an ignored partition key":
    'gc.write_dynamic_frame.from_options(dyf, "s3", {"path": p, "partitionBy": ["a"]}, "json")',
  "an ignored separator":
    'gc.write_dynamic_frame.from_options(dyf, "s3", {"path": p}, "csv", {"seperator": "|"})',
  "an ignored role": 'gc.getSink("dynamodb", **{"dynamodb.output.tableName": t, "dynamodb.roleArn": role})',
  "a function with one wrong frame": `${IMPORT}def save(frame):\n    ${write("frame")}save(dyf)\nsave(df)`,
  "a function with one wrong list": `def load(paths):\n    ${read('{"paths": paths}')}load(["s3://a/"])\nload("s3://b/")`,
  "a key that str.format reads": `OPTIONS = {"pths": ["s3://b/"]}\n${read("OPTIONS")}print("{pths}".format(**OPTIONS))`,
  "a list that other code reads":
    'NAMES = ["JOB_RUN_ID", "a"]\nargs = getResolvedOptions(sys.argv, NAMES)\nrun, a = (args[n] for n in NAMES)',
  "two keywords for one name":
    'gc.create_dynamic_frame.from_catalog("d", "t", pushdown_predicate=a, pushDownPredicate=a)',
  "an import whose NameError a handler hides":
    'try:\n    DynamicFrame.fromDF(df, gc, "a").toDF().write.mode("overwrite").json(p)\nexcept Exception:\n    pass',
  "a failure that finally hides": `${IMPORT}def save():\n    try:\n        ${write("df")}    finally:\n        return\nsave()`,
  "a key in a function with another caller":
    'def get(a):\n    return a["my-key"]\nget(getResolvedOptions(sys.argv, ["my-key"]))\nget({"my-key": 1})',
  "a loop over both kinds of frame": "for frame in [dyf, df]:\n    df.union(frame)",
  "a recursive caller": `${IMPORT}def save(frame, again):\n    ${write("frame")}    if again:\n        save(dyf, False)\nsave(df, True)`,
  "a literal that a helper also uses":
    'def make(fmt):\n    return {"format": fmt, "connection_options": {"path": f"s3://b/{fmt}"}}\ngc.write_dynamic_frame.from_options(dyf, "s3", **make("parqet"))',
  "a variable that locals() reads":
    'fmt = "parqet"\ngc.write_dynamic_frame.from_options(dyf, "s3", {"path": "s3://b/{fmt}".format(**locals())}, fmt)',
  "a value in nested f-strings": `print(f"""{f'{gc.create_dynamic_frame.from_catalog(d, t, catalog_id=111122223333)}'}""")`,
  "a failure that a handler hides": `${IMPORT}try:\n    ${write("df")}except Exception:\n    pass`,
};

describe("fix-all skips", () => {
  for (const [name, code] of Object.entries(NO_SAFE_FIX)) {
    it(name, async () => {
      const text = `${HEAD}${code}\n`;
      assert.ok((await check(text)).some(({ severity }) => severity === "error" || severity === "warning"));
      assert.equal(await fixAll(text), text);
    });
  }
});

describe("a fix", () => {
  const converted = write('DynamicFrame.fromDF(df, gc, "frame")');

  it("says in its title that it changes the data", async () => {
    const [diagnostic] = await check(HEAD + (NO_SAFE_FIX["an ignored predicate"] ?? ""));
    assert.match(diagnostic?.fixes[0]?.title ?? "", /changes what the job reads or writes/);
  });

  for (const [name, other] of [
    ["only in another function", `def other():\n    ${IMPORT}`],
    ["only in a branch", `if is_local:\n    ${IMPORT}`],
    ["only in a handler", `try:\n    run()\nexcept Exception:\n    ${IMPORT}`],
    ["only under TYPE_CHECKING", `if TYPE_CHECKING:\n    ${IMPORT}`],
  ]) {
    it(`adds an import that exists ${name}`, async () => {
      const result = await fixAll(HEAD + other + write("df"));
      assert.ok(result.includes(other) && result.endsWith(converted), result);
      assert.equal(result.split("\n").filter((line) => `${line}\n` === IMPORT).length, 1, result);
    });
  }

  it("adds an import below sys.path.insert", async () => {
    const start = 'import sys\nsys.path.insert(0, "libs.zip")\n';
    const result = await fixAll(start + HEAD.replace("import sys\n", "") + write("df"));
    assert.ok(result.startsWith(start) && result.includes(IMPORT), result);
  });

  it("adds an import to a function that imports the name further down", async () => {
    const result = await fixAll(`${HEAD}def main():\n    ${write("df")}    ${IMPORT}main()\n`);
    assert.equal(result, `${HEAD}def main():\n    ${IMPORT}    ${converted}    ${IMPORT}main()\n`);
  });

  it("adds an import in the block that changes sys.path", async () => {
    const main = (added: string) =>
      `import sys\nif is_main:\n    sys.path.insert(0, "libs")\n    import awsglue\n${added}    DynamicFrame.fromDF(a, b, "c")\n`;
    assert.equal(await fixAll(main("")), main(`    ${IMPORT}`));
  });

  it("uses the other quote in an f-string that follows a multi-line string", async () => {
    const call = (id: string) =>
      `${HEAD}print("""a\nb""", f"{gc.create_dynamic_frame.from_catalog(d, t, catalog_id=${id})}")\n`;
    assert.equal(await fixAll(call("111122223333")), call("'111122223333'"));
  });

  for (const ending of [
    "run()\nprint(1); sys.exit(0)",
    "print(1)\nsys.exit(run())",
    "def main():\n    run()\n    sys.exit(0)\nmain()",
  ]) {
    it(`adds no job.commit() to a script that ends in ${JSON.stringify(ending)}`, async () => {
      const source = 'gc.create_dynamic_frame.from_catalog("d", "t", transformation_ctx="t")';
      const found = await check(
        `${HEAD}job = Job(gc)\njob.init("j")\ndef run():\n    ${write(source)}${ending}\n`,
      );
      assert.deepEqual(found.find(({ message }) => message.includes("commit is never"))?.fixes, []);
    });
  }

  it("uses the other quote inside an f-string", async () => {
    const call = (frame: string) => `print(f"{DropFields.apply(${frame}, ['a']).count()}")\n`;
    const head = `from awsglue.transforms import DropFields\n${IMPORT}${HEAD}`;
    await expectFix(head + call("df"), head + call("DynamicFrame.fromDF(df, gc, 'frame')"), "safe");
  });

  it("converts a frame where the context is a parameter", async () => {
    const save = (frame: string) =>
      `${IMPORT}def save(ctx, rows):\n    df = rows.toDF()\n    ${write(frame, "ctx")}`;
    await expectFix(save("df"), save('DynamicFrame.fromDF(df, ctx, "frame")'), "safe");
  });

  it("offers the nearest bound for a value out of range", async () => {
    const scan = (percent: string) =>
      `${HEAD}gc.getSource("dynamodb", **{"dynamodb.input.tableName": t, "dynamodb.throughput.read.percent": "${percent}"})\n`;
    await expectFix(scan("2"), scan("1.5"), "unsafe");
  });

  it("puts job.commit() before sys.exit", async () => {
    const job = (commit: string) =>
      `${HEAD}job = Job(gc)\njob.init("j")\nrows = gc.create_dynamic_frame.from_catalog("d", "t", transformation_ctx="t")\n${write("rows")}${commit}sys.exit(0)\n`;
    const fixes = (await check(job(""))).flatMap(({ fixes: list }) => list);
    const commit = fixes.find(({ title }) => title.startsWith("Commit"));
    assert.equal(commit && applyEdits(job(""), commit.edits), job("job.commit()\n"));
  });

  it("keeps Scala's block argument valid", async () => {
    const result = await fixedScala(`import com.amazonaws.services.glue.{DynamicFrame, GlueContext}
object A { def main(): Unit = {
  val gc = new GlueContext(sc)
  val df = gc.getCatalogSource("d", "t").getDynamicFrame().toDF()
  gc.getCatalogSink("d", "t").writeDynamicFrame { df }
}}`);
    assert.match(result, /writeDynamicFrame ?[({] ?DynamicFrame\(.*df.*, gc\) ?[)}]/);
  });
});

describe("all safe fixes together", () => {
  /** Each pair is a definition, and a correct call that shares it with a faulty one. `N` makes the names unique. */
  const SHARING: readonly (readonly [setup: string, correct: string, faulty: string])[] = [
    ['pathN = "s3://b/N"\n', `gc.getSink("s3", path=pathN)\n`, read('{"paths": pathN}')],
    ['optsN = {"path": "s3://b/N"}\n', 'gc.getSink("s3", **optsN)\n', read("optsN")],
    ['baseN = {"path": "s3://b/N"}\n', 'gc.getSink("s3", **baseN)\n', read('{**baseN, "recurse": True}')],
    ["", read('{"paths": ["s3://b/N"]}'), read('{"pths": ["s3://b/N"]}')],
    [
      "frameN = df\n",
      'frameN.write.format("jdbc").option("url", u).option("dbtable", "N").save()\n',
      write("frameN"),
    ],
    ['def makeN():\n    return {"path": "s3://b/N"}\n', 'gc.getSink("s3", **makeN())\n', read("makeN()")],
    [
      'namesN = ["a", "JOB_ID"]\nfirstN, secondN = namesN\n',
      'gc.getSink("s3", path=p, partitionKeys=namesN)\n',
      "getResolvedOptions(sys.argv, namesN)\n",
    ],
    [
      'tableN = {"dynamodb.input.tableName": "N"}\n',
      'gc.getSource("dynamodb", **tableN)\n',
      'gc.getSource("dynamodb", **{**tableN, "dynamodb.split": "8"})\n',
    ],
  ];
  const MARK = "  # correct\n";

  /** What the panel shows for each marked call: its arguments as they resolve, without positions. */
  async function resolvedArguments(text: string) {
    const panel = await service.panelApi(documentOf(text), {});
    return [...text.matchAll(new RegExp(MARK, "g"))].map(({ index }) => {
      const groups = panel?.inspect(index - 1, []).calls.flatMap((call) => call.groups);
      const view = JSON.stringify(groups?.map(({ set }) => set.map(({ key, value }) => ({ key, value }))));
      assert.match(view, /"value"/);
      return view;
    });
  }

  it("leave a file that parses, and every other call's arguments unchanged", async () => {
    let changed = 0;
    const parts = fc.array(fc.tuple(fc.constantFrom(...SHARING), fc.boolean()), {
      minLength: 1,
      maxLength: 5,
    });
    await fc.assert(
      fc.asyncProperty(parts, fc.boolean(), async (chosen, inFunction) => {
        const body = chosen
          .map(([[setup, correct, faulty], faultyFirst], index) => {
            const calls = [correct.replace(/\n$/, MARK), faulty];
            return (setup + (faultyFirst ? calls.reverse() : calls).join("")).replace(
              /(?<=[a-z/"])N\b/g,
              String(index),
            );
          })
          .join("");
        const text = HEAD + (inFunction ? `def main():\n${body.replace(/^(?=.)/gm, "    ")}main()\n` : body);
        const before = await resolvedArguments(text);
        const result = await fixAll(text);
        if (result !== text) changed++;
        await assertParses(result);
        assert.deepEqual(await resolvedArguments(result), before);
      }),
      { seed: 12, numRuns: 80 },
    );
    assert.ok(changed >= 20, `only ${changed} scripts had a safe fix`);
  });
});
