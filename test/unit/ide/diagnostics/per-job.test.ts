import assert from "node:assert/strict";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { read, TABLE } from "../../support/calls";
import { settingsFor } from "../../support/jobs";
import { check } from "../../support/service";

const named = (name: string, definition: string) => definition.replace('"orders"', `"${name}"`);

describe("a script's Glue version", () => {
  const script = read(
    "mongodb",
    '{"uri": u, "username": n, "password": p, "database": "d", "collection": "c"}',
  );
  const messages = async (text: string, definition: string, more = {}) =>
    (await check(text, { ...(await settingsFor(definition)), ...more })).map(({ message }) => message);

  it("comes from its job before the config, and after a comment and the command line", async () => {
    const job = terraformJob([], "4.0");
    assert.match(
      (await messages(script, job, { glueVersion: "3.0" })).join(),
      /Glue 4\.0.*\(Job "orders"\)$/,
    );
    assert.deepEqual(await messages(`# glue-lens: glue-version=3.0\n${script}`, job), []);
    assert.deepEqual(await messages(script, job, { forcedGlueVersion: "3.0" }), []);
  });

  it("is that of each job in turn, and a fix for some of them is not safe", async () => {
    const jobs = ["3.0", "4.0", "4.0"].map((version, n) => named(`j${n}`, terraformJob([], version)));
    const [diagnostic, ...others] = await check(script, await settingsFor(jobs.join("")));
    assert.deepEqual(others, []);
    assert.match(diagnostic?.message ?? "", /\(Jobs "j1" and "j2"\)$/);
    assert.deepEqual(
      diagnostic?.fixes.map(({ applicability }) => applicability === "safe"),
      [false],
    );
  });

  it("leaves the jobs out of a diagnostic that holds without them", async () => {
    const typo = read("dynamodb", `{${TABLE}, "dynamodb.splits": 99, "dynamodb.regoin": r}`);
    const both = terraformJob([]) + named("other", terraformJob([], "4.0"));
    assert.deepEqual(
      await messages(typo, both),
      (await check(typo)).map(({ message }) => message),
    );
  });
});

describe("a script that many jobs run", () => {
  const script =
    'from awsglue.utils import getResolvedOptions\nargs = getResolvedOptions(sys.argv, ["table"])\n';
  const jobs = (argument: (index: number) => string) =>
    settingsFor(Array.from({ length: 30 }, (_, n) => named(`j${n}`, terraformJob([argument(n)]))).join(""));

  it("names the few jobs that differ from the others", async () => {
    const found = await check(
      script,
      await jobs((n) => `"--${n === 20 || n === 25 ? "x" : "table"}" = "${n}"`),
    );
    assert.deepEqual(
      found.map(({ message }) => /\(Job.*/.exec(message)?.[0]),
      ['(Jobs "j20" and "j25")'],
    );
  });

  it("distinguishes jobs by an argument's value where a rule reads it", async () => {
    const overwrite = `from awsglue.context import GlueContext
from awsglue.job import Job
gc = GlueContext(sc)
job = Job(gc)
job.init(name)
frame = gc.create_dynamic_frame.from_catalog("d", "orders", transformation_ctx="orders")
frame.toDF().write.mode("overwrite").save("s3://b/out/")
job.commit()
`;
    const conf = (n: number) => (n === 20 ? "a=b" : "spark.sql.sources.partitionOverwriteMode=dynamic");
    const settings = await jobs(
      (n) => `"--job-bookmark-option" = "job-bookmark-enable", "--conf" = "${conf(n)}"`,
    );
    const losses = (await check(overwrite, settings)).filter(({ rule }) => rule === "bookmark-data-loss");
    assert.deepEqual(
      losses.map(({ message }) => /\(Job.*/.exec(message)?.[0]),
      ['(Job "j20")'],
    );
  });
});
