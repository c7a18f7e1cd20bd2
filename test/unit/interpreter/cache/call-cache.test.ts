import assert from "node:assert/strict";
import fc from "fast-check";
import { CallCache } from "../../../../server/src/interpreter/cache/call-cache";
import { evaluationsOf, trace } from "../../support/interpreter";
import { SETTINGS } from "../../support/mutations";
import { check, documentOf, service } from "../../support/service";

const callers = (...bodies: string[]) =>
  bodies.map((body, index) => `def caller${index}(x):\n    ${body}\n`).join("");

describe("the call cache", () => {
  const HELPER = 'kind = "s3"\ndef helper(a):\n    return kind\n';

  it("evaluates a function once for uncalled functions that pass the same arguments", async () => {
    assert.equal(await evaluationsOf("helper", HELPER + callers("helper(x)", "helper(x)", "helper(x)")), 1);
  });

  it("keeps a graph of calls linear", async () => {
    const functions = Array.from(
      { length: 10 },
      (_, n) => `def f${n}():\n    f${n - 1}()\n    f${n - 2}()\n`,
    );
    assert.equal((await trace(functions.join(""))).invocations.length, 10);
  });

  for (const [reason, text] of Object.entries({
    "the arguments differ": HELPER + callers('helper("a")', 'helper("b")'),
    "an argument is a collection": `${HELPER}items = []\n${callers("helper(items)", "helper(items)")}`,
    "one call is in a try": HELPER + callers("helper(x)", "try: helper(x)\n    except E: pass"),
    "one call is under a condition": HELPER + callers("helper(x)", "if y: helper(x)"),
    "the result is mutable": `def helper(a):\n    return {}\n${callers("helper(x)", "helper(x)")}`,
    "it deletes files": `def helper(a):\n    gc.purge_s3_path("s3://b/")\n${callers("helper(x)", "helper(x)")}`,
    "the calls are ordered": `${HELPER}helper(x)\nhelper(x)\n`,
  })) {
    it(`evaluates it again when ${reason}`, async () => assert.equal(await evaluationsOf("helper", text), 2));
  }

  it("evaluates it again after a change to a variable that it reads", async () => {
    const text = `def outer(x):
    kind = "s3"
    def helper(a):
        return kind
    helper(x)
    helper(x)
    kind = "mysql"
    gc.create_dynamic_frame.from_options(helper(x))\n`;
    assert.equal(await evaluationsOf("helper", text), 2);
    const type = (await trace(text)).calls[0]?.arguments.get("connection_type")?.value;
    assert.equal(type?.kind === "string" && type.text, "mysql");
  });

  it("evaluates it again when its assignment, which changed nothing before, would change something", async () => {
    const text = `def outer():
    kind = None
    def helper():
        nonlocal kind
        kind = "s3"
    helper()
    helper()
    kind = "mysql"
    helper()
    gc.create_dynamic_frame.from_options(kind)\n`;
    const type = (await trace(text)).calls[0]?.arguments.get("connection_type")?.value;
    assert.equal(type?.kind === "string" && type.text, "s3");
  });

  it("records the library calls again when a loop's first evaluation is discarded", async () => {
    const { calls } = await trace(`def helper():
    gc.create_dynamic_frame.from_options("s3", {})
def run(tables):
    frame = gc.create_dynamic_frame.from_catalog("d", "t")
    for table in tables:
        helper()
        frame = frame.toDF()\n`);
    assert.equal(calls.filter(({ arguments: given }) => given.has("connection_type")).length, 1);
  });

  const STATEMENTS = [
    'self.kind = "dynamodb"',
    'self.kind = "s4"',
    'self.options["recurs"] = True',
    'OPTIONS["groupFile"] = "inPartition"',
    'frame = gc.create_dynamic_frame.from_options(self.kind, self.options, "json")',
    'frame = gc.create_dynamic_frame.from_options("s3", OPTIONS, format="csv", transformation_ctx="read")',
    'gc.write_dynamic_frame.from_options(frame.toDF(), "s3", {"path": "s3://a/"}, "json")',
    'gc.write_dynamic_frame.from_options(frame, "s3", {"path": "s3://a/", "partitonKeys": [x]}, "json")',
    'gc.purge_s3_path("s3://a/", {"retentionPeriod": 0})',
    "frame.select(x)",
    "return self.kind",
    "unknown(self)",
    ...[0, 1, 2, 3].flatMap((n) => [
      `self.m${n}(x)`,
      `self.m${n}(x)`,
      `gc.create_dynamic_frame.from_options(self.m${n}(x), {})`,
      `if x: self.m${n}(x)`,
      `if self.kind == "s3": self.m${n}("a")`,
      `try: self.m${n}(x)\n        except Exception: pass`,
    ]),
  ];

  it("gives the diagnostics and fixes of an evaluation without it", async () => {
    const bodies = fc.array(fc.array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 4 }), {
      minLength: 6,
      maxLength: 6,
    });
    const { call } = CallCache.prototype;
    let scriptsWithHits = 0;
    await fc.assert(
      fc.asyncProperty(fc.noBias(bodies), async (methods) => {
        // A method calls only those with a lower number, since a recursive call is cut off wherever it first repeats.
        const definitions = methods.map((body, n) => {
          const statements = body.filter((statement) => !(Number(/self\.m(\d)/.exec(statement)?.[1]) >= n));
          return `    def m${n}(self, x):\n${[...statements, "pass"].map((line) => `        ${line}\n`).join("")}`;
        });
        const text = `from awsglue.context import GlueContext\ngc = GlueContext(sc)\nOPTIONS = {"paths": ["s3://b/"]}
class Job:\n    def __init__(self):\n        self.kind = "s3"\n        self.options = {"paths": ["s3://c/"]}\n${definitions.join("")}`;
        if ((await trace(text)).cachedInvocations.length > 0) scriptsWithHits++;
        const cached = await check(text);
        service.close(documentOf(text).uri);
        CallCache.prototype.call = (_closure, _given, evaluate) => evaluate();
        try {
          assert.deepEqual(cached, await check(text), text);
        } finally {
          CallCache.prototype.call = call;
          service.close(documentOf(text).uri);
        }
      }),
      SETTINGS,
    );
    assert.ok(scriptsWithHits >= SETTINGS.numRuns / 10, `only ${scriptsWithHits} scripts had a cache hit`);
  });
});
