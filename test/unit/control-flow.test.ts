import assert from "node:assert/strict";
import { accept, documentOf, expectFindings, service } from "./support/service";

const HEAD = `from awsglue.context import GlueContext
from awsglue.transforms import Join
from awsglue.utils import getResolvedOptions
gc = GlueContext(sc)
args = getResolvedOptions(argv, ["bucket"])
dyf = gc.create_dynamic_frame.from_catalog(d, t)
`;
const write = (frame: string) => `gc.write_dynamic_frame.from_catalog(${frame}, d, t)\n`;

describe("a failure that the script expects", () => {
  for (const manager of ["contextlib.suppress(KeyError)", "pytest.raises(KeyError) as caught"]) {
    it(`passes under ${manager}`, () => expectFindings(`${HEAD}with ${manager}:\n    args["other"]\n`));
  }
  it("passes in a call that is meant to raise", () =>
    expectFindings(`${HEAD}with self.assertRaises(TypeError):\n    Join.apply(dyf)\n`));
  it("is reported under another context manager", () =>
    expectFindings(`${HEAD}with open(p):\n    args[«"other"»]\n`, ["error unrequested-argument"]));
  it("is reported when the handler raises again", () =>
    expectFindings(`${HEAD}try:\n    args[«"other"»]\nexcept Exception as e:\n    log(e)\n    raise\n`, [
      "error unrequested-argument",
    ]));
  it("passes when the handler may recover", () =>
    expectFindings(
      `${HEAD}def f():\n  try:\n    return args["other"]\n  except KeyError:\n    if lax: return 1\n    raise\n`,
    ));
});

describe("a frame's kind", () => {
  it("is open in a loop that converts it", () =>
    expectFindings(
      `${HEAD}for n in turns:\n  if n:\n    dyf = dyf.withColumn(a, b)\n  else:\n    dyf = dyf.toDF()\n`,
    ));
  it("lasts through branches and loops that keep it", () =>
    expectFindings(
      `${HEAD}df = dyf.toDF()\nif x:\n  df = df.limit(1)\nfor c in columns:\n  df = df.drop(c)\n${write("«df»")}`,
      ["error wrong-frame-type"],
    ));
  it("carries no direction from the call that read it", () =>
    expectFindings(`${HEAD}dyf.spigot(path, {"topk": 10})\n`));
  it("is open after a branch that converts it", () =>
    expectFindings(`${HEAD}if x:\n  dyf = dyf.toDF()\n${write("dyf")}`));
});

describe("help in unfinished code", () => {
  for (const typed of ["{args['▮']}", "{args['bu▮}", "{args['b▮et']}", "{args['▮]}"]) {
    it(`completes an argument in the f-string ${typed}`, async () => {
      const line = (field: string) => `${HEAD}path = f"s3://${field}/in"\n`;
      assert.equal(
        (await accept(line(typed), "bucket")).replace("▮", ""),
        line(typed.replace(/\w*▮\w*/, "bucket")),
      );
    });
  }
  it("marks the next parameter of a call that is open above another statement", async () => {
    const typed = `${HEAD}joined = Join.apply(dyf, `;
    const help = await service.signatureHelp(documentOf(`${typed}\ncount = 1\n`), typed.length, {});
    assert.equal(help?.activeParameter, 1);
  });
});
