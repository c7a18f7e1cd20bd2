import { HEAD } from "../../support/fixtures/glue-script";
import { expectDiagnostics } from "../../support/service";

describe("missing-import:", () => {
  describe("a Glue name that is never imported", () => {
    const USE = "DynamicFrame.fromDF(df, gc)\n";
    it("is reported once", () =>
      expectDiagnostics(`${HEAD}«DynamicFrame».fromDF(df, gc)\n${USE}`, ["error missing-import"]));
    for (const line of [
      "from awsglue import DynamicFrame",
      "from awsglue.dynamicframe import *",
      "from helpers import *",
      "class DynamicFrame: pass",
    ]) {
      it(`is not, after ${line}`, () => expectDiagnostics(`${line}\n${HEAD}${USE}`));
    }
  });
});
