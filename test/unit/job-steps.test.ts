import assert from "node:assert/strict";
import type { Job } from "../../server/src/ir/job";
import { read } from "./support/calls";
import { check, expectFindings, expectFix, unmarked } from "./support/service";

const START =
  "from awsglue.context import GlueContext\nfrom awsglue.job import Job\ngc = GlueContext(sc)\njob = Job(gc)\n";
const [INIT, COMMIT] = ["job.init(name)\n", "job.commit()\n"];
const source = (table: string, context = "") =>
  `dyf = gc.create_dynamic_frame.from_catalog(d, ${table}${context && `, transformation_ctx=${context}`})\n`;
const marked = (text: string) => text.replace("from_catalog", "«from_catalog»");
const TRACKED = source('"a"', '"read"');
const WRITE = 'gc.write_dynamic_frame.from_options(dyf, "s3", {"path": "s3://b/out/"}, "json")\n';
const body = (text: string) => START + INIT + text + COMMIT;

function under(bookmarks: Job["bookmarks"]) {
  const span = { document: "file:///main.tf", start: 0, end: 1 };
  return {
    jobs: [{ name: "j", span, kind: "batch" as const, arguments: [], argumentsComplete: false, bookmarks }],
  };
}

describe("a bookmark mistake is a warning when they are on, info when unknown, and nothing when off:", () => {
  const mistakes: [name: string, rule: string, marked: string][] = [
    ["no context", "missing-bookmark-context", body(TRACKED + marked(source('"b"')))],
    ["a shared context", "shared-bookmark-context", body(TRACKED + source('"b"', '«"read"»'))],
    [
      "a constant context in a loop",
      "shared-bookmark-context",
      body(`for t in tables():\n    ${source('f"raw_{t}"', '«"read"»')}`),
    ],
    [
      "a constant context in a helper",
      "shared-bookmark-context",
      body(`def load(t):\n    ${source("t", '«"read"»')}load("a")\nload("b")\n`),
    ],
    ["no init", "job-lifecycle", START + marked(TRACKED)],
    [
      "a late init",
      "job-lifecycle",
      `${START}def load():\n    ${TRACKED}load()\njob.«init»(name)\n${COMMIT}`,
    ],
    ["no commit", "job-lifecycle", `${START}job.«init»(name)\n${TRACKED}`],
  ];
  for (const [name, rule, text] of mistakes) {
    it(name, async () => {
      await expectFindings(text, [`warning ${rule}`], under("on"));
      await expectFindings(text, [`info ${rule}`]);
      await expectFindings(unmarked(text), [], under("off"));
    });
  }

  it("and bookmark keys or a lone commit show that they are meant", async () => {
    await expectFindings(
      body('gc.create_dynamic_frame.«from_catalog»(d, t, additional_options={"jobBookmarkKeys": ["id"]})\n'),
      ["warning missing-bookmark-context"],
    );
    await expectFindings(START + marked(TRACKED) + COMMIT, ["warning job-lifecycle"]);
  });

  it("and the fixes are unsafe", async () => {
    await expectFix(START + INIT + TRACKED, body(TRACKED), "unsafe");
    await expectFix(body(TRACKED + source('"b"')), body(TRACKED + source('"b"', '"read_b"')), "unsafe");
  });
});

describe("the context that a fix adds", () => {
  const loop = (context?: string) => `for t in ["a", "b"]:\n    ${source("t", context)}`;
  const helper = (context?: string) => `def load(t):\n    ${source("t", context)}load("a")\nload("b")\n`;

  it("is the table's variable where one call reads several", async () => {
    for (const reads of [loop, helper])
      await expectFix(body(TRACKED + reads()), body(TRACKED + reads("t")), "unsafe");
  });
  it("is not one that another source has", () => {
    const other = source('"a"', '"read_b"');
    return expectFix(body(other + source('"b"')), body(other + source('"b"', '"read_b_2"')), "unsafe");
  });
});

describe("with bookmarks on, nothing is reported for", () => {
  const scripts = {
    "an empty context": body(source('"b"', '""')),
    "a store with no bookmarks": body(read("dynamodb", "o")),
    "a streaming job": `${START + INIT + source('"b"')}gc.forEachBatch(s, f, o)\n`,
    "a test": `import pytest\n${START}${source('"b"')}`,
    "a library": `import awsglue\ndef load(gc):\n    ${source("t")}`,
    "a read that is defined before init and run after": `${START}def load():\n    ${TRACKED}${INIT}load()\n${COMMIT}`,
    "a commit in a function": `${START + INIT + TRACKED}def done(j):\n    j.commit()\n`,
    "a job that is handed on": `${START + INIT + TRACKED}finish(job)\n`,
    "one context in two arms": body(`if a:\n    ${TRACKED}else:\n    ${source('"b"', '"read"')}`),
    "one source that is tried again": body(`for attempt in range(3):\n    ${source("table", '"read"')}`),
    "a context made from the table": body(`for t in tables():\n    ${source("t", 'f"read_{t}"')}`),
    "a handler that raises again": body(
      `${TRACKED}try:\n    ${WRITE}except Exception:\n    log()\n    raise\n`,
    ),
    "a handler that exits": body(`${TRACKED}try:\n    ${WRITE}except Exception:\n    sys.exit(1)\n`),
    "a commit behind a flag": `${START + INIT + TRACKED}ok = True\ntry:\n    ${WRITE}except Exception:\n    ok = False\nif ok:\n    ${COMMIT}`,
    "an overwrite of a path for each run": body(
      `${TRACKED}dyf.toDF().write.mode("overwrite").parquet(f"s3://b/{today()}")\n`,
    ),
    "an overwrite of some partitions": body(
      `${TRACKED}spark.conf.set("spark.sql.sources.partitionOverwriteMode", "dynamic")\ndyf.toDF().write.mode("overwrite").parquet("s3://b/")\n`,
    ),
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectFindings(text, [], under("on")));
});

describe("with bookmarks on, data is lost by", () => {
  const losses = {
    "an overwrite": body(`${TRACKED}dyf.toDF().where(c).write.save("s3://b/out/", mode=«"overwrite"»)\n`),
    "a purge of the target": body(
      `${TRACKED}gc.«purge_s3_path»("s3://b/out", {"retentionPeriod": 0})\n${WRITE}`,
    ),
    "a commit in a finally": `${START + INIT + TRACKED}try:\n    ${WRITE}finally:\n    job.«commit»()\n`,
    "a commit after a handler that goes on": `${START + INIT + TRACKED}try:\n    ${WRITE}except Exception as e:\n    print(e)\njob.«commit»()\n`,
  };
  for (const [name, text] of Object.entries(losses)) {
    it(name, async () => {
      await expectFindings(text, ["warning bookmark-data-loss"], under("on"));
      await expectFindings(unmarked(text));
    });
  }
});

describe("a sink", () => {
  const sink = (head: string, ...steps: string[]) =>
    [`s = gc.${head}`, ...steps.map((step) => `s.${step}`), "s.writeFrame(f)"].join("\n");
  const UPDATING = 'getSink("s3", path=p, enableUpdateCatalog=True)';
  const TABLE = "setCatalogInfo(d, t)";
  const INCOMPLETE = ["warning incomplete-sink"];

  it("needs setFormat", async () => {
    await expectFindings(sink('«getSink»("s3", path=p)'), INCOMPLETE);
    await expectFindings(sink('getSink("s3", format=«"csv"», path=p)'), INCOMPLETE);
    await expectFindings(sink('getSink("s3", format="parquet", path=p)'));
    await expectFindings(`${sink('getSink("s3", path=p)')}\nprepare(s)`);
    await expectFindings(sink('getSink("dynamodb", **o)'));
  });
  it("needs its settings before it writes", async () => {
    await expectFindings(`${sink('«getSink»("s3", path=p)')}\ns.setFormat("csv")`, INCOMPLETE);
    await expectFindings(`${sink('getSink("s3", path=p)', 'setFormat("json")')}\ns.setFormat("csv")`);
    const head = UPDATING.replace("enableUpdateCatalog", "«enableUpdateCatalog»");
    await expectFindings(`${sink(head, 'setFormat("json")')}\ns.${TABLE}`, INCOMPLETE);
  });
  it("needs a table to update the catalog", () =>
    expectFindings(
      sink(UPDATING.replace("enableUpdateCatalog", "«enableUpdateCatalog»"), 'setFormat("json")'),
      INCOMPLETE,
    ));
  it("needs a format that can update it", async () => {
    await expectFindings(sink(UPDATING, TABLE, 'setFormat(«"orc"»)'), INCOMPLETE);
    for (const format of ['"glueparquet"', '"parquet", useGlueParquetWriter=True', "chosen"]) {
      await expectFindings(sink(UPDATING, TABLE, `setFormat(${format})`));
    }
  });
});

describe("a secret", () => {
  const mysql = (entry: string) => read("mysql", `{**o, ${entry}}`);
  for (const entry of [
    '"password": «"tr0ub4dor"»',
    '"url": «"jdbc:mysql://h/d?password=tr0ub4dor"»',
    '"url": «f"jdbc:mysql://me:tr0ub4dor@{host}/d"»',
    '"url": «f"jdbc:mysql://{host}/d?user=a&password=tr0ub4dor"»',
    '"url": «f"jdbc:mysql://{host}/d?password=tr0ub4dor&user={user}"»',
    '"url": «"jdbc:mysql://{}/d?password=tr0ub4dor".format(host)»',
  ]) {
    it(`is reported, and not repeated, in ${entry}`, async () => {
      assert.doesNotMatch(
        JSON.stringify(await expectFindings(mysql(entry), ["info hardcoded-secret"])),
        /tr0ub/,
      );
    });
  }
  it("is reported in the arguments of Spark's jdbc", async () => {
    for (const call of [
      'spark.read.jdbc(url, "t", properties={"password": «"tr0ub4dor"»})',
      'df.write.jdbc(url, "t", "append", {"password": «"tr0ub4dor"»})',
      'spark.read.jdbc(«"jdbc:mysql://h/d?password=tr0ub4dor"», "t")',
    ])
      await expectFindings(START + call, ["info hardcoded-secret"]);
  });
  it("is reported under the names of an AWS key", async () => {
    const found = await check(read("kinesis", '{**o, "awsSecretKey": "tr0ub4dor"}'));
    assert.ok(found.some(({ rule }) => rule === "hardcoded-secret"));
    assert.doesNotMatch(JSON.stringify(found), /tr0ub/);
  });
  it("is not a placeholder or an interpolated value", async () => {
    const values = ['""', '"<password>"', '"your_password"', '"****"', '"${password}"', 'f"{secret}"'];
    for (const value of values) assert.deepEqual(await check(mysql(`"password": ${value}`)), [], value);
    await expectFindings(mysql('"url": f"jdbc:mysql://h/d?password={secret}"'));
    await expectFindings(mysql('"url": f"jdbc:mysql://{h}/d?password=a{secret}&user={u}"'));
    await expectFindings(mysql('"url": "jdbc:mysql://" + h + "/d?password=" + secret'));
    await expectFindings(read("custom.jdbc", '{**o, "url": "jdbc:x://h;password=${pw}"}'));
  });
});
