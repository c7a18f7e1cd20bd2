import assert from "node:assert/strict";
import { read } from "../../support/calls";
import { expectDiagnostics } from "../../support/service";
import { trace } from "../../support/interpreter";

describe("values are tracked", () => {
  it("as far as the start of a string", async () => {
    const at = (url: string) => read("mysql", `{**login, "url": ${url}}`);
    await expectDiagnostics(at('«f"mysql://{host}/shop"»'), ["warning invalid-value"]);
    await expectDiagnostics(at('«"mysql://" + host»'), ["warning invalid-value"]);
    for (const url of [
      'f"jdbc:{vendor}://{host}"',
      'f"{base}/shop"',
      '"jd" + rest',
      '"%s/shop" % base',
      '"{}/shop".format(base)',
    ]) {
      await expectDiagnostics(at(url));
    }
  });
});

describe("the segments of a string", () => {
  /** Each segment as its kind, its text and the code at its span. */
  async function segmentsOf(text: string, uri?: string) {
    const value = (await trace(text, uri)).escapedStrings.at(-1)?.value;
    assert.ok(value?.kind === "string" || value?.kind === "partial");
    return value.segments
      ?.filter((each) => each.text !== "")
      .map((each) => [each.kind, each.text, text.slice(each.span.start, each.span.end)]);
  }

  const EXPECTED = [
    ["literal", "s3://", "s3://"],
    ["computed", "lake", "bucket"],
    ["literal", "/day=", "/day="],
    ["hole", undefined, "day"],
    ["literal", "/\t", "/\\t"],
  ];

  for (const [form, code, uri] of [
    ["a Python f-string", 'bucket = "lake"\nuse(f"s3://{bucket}/day={day}/\\t")'],
    ["a Python concatenation", 'bucket = "lake"\nuse("s3://" + bucket + "/day=" + day + "/\\t")'],
    [
      "a Scala interpolation",
      'val bucket = "lake"\nuse(s"s3://$bucket/day=${day}/\\t")',
      "file:///Job.scala",
    ],
    [
      "a Scala concatenation",
      'val bucket = "lake"\nuse("s3://" + bucket + "/day=" + day + "/\\t")',
      "file:///Job.scala",
    ],
  ]) {
    it(`keep the text, the holes and their spans in ${form}`, async () =>
      assert.deepEqual(await segmentsOf(code, uri), EXPECTED));
  }

  it("keep the known middle of an inserted string, mapped to the expression that inserts it", async () => {
    assert.deepEqual(await segmentsOf('inner = f"{a}/x/{b}"\nuse("s3://" + inner)'), [
      ["literal", "s3://", "s3://"],
      ["hole", undefined, "inner"],
      ["computed", "/x/", "inner"],
      ["hole", undefined, "inner"],
    ]);
  });
});
