import { HEAD } from "../../support/fixtures/control-flow";
import { expectDiagnostics } from "../../support/service";

const write = (frame: string) => `gc.write_dynamic_frame.from_catalog(${frame}, d, t)\n`;

describe("a frame's type", () => {
  it("is unknown in a loop that converts it", () =>
    expectDiagnostics(
      `${HEAD}for n in turns:\n  if n:\n    dyf = dyf.withColumn(a, b)\n  else:\n    dyf = dyf.toDF()\n`,
    ));
  it("is preserved through branches and loops that keep it", () =>
    expectDiagnostics(
      `${HEAD}df = dyf.toDF()\nif x:\n  df = df.limit(1)\nfor c in columns:\n  df = df.drop(c)\n${write("«df»")}`,
      ["error wrong-frame-type"],
    ));
  it("carries no direction from the call that read it", () =>
    expectDiagnostics(`${HEAD}dyf.spigot(path, {"topk": 10})\n`));
  it("is unknown after a branch that converts it", () =>
    expectDiagnostics(`${HEAD}if x:\n  dyf = dyf.toDF()\n${write("dyf")}`));
});
