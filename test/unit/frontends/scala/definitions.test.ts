import { OPTIONS, SCAN } from "../../support/fixtures/scala-options";
import { expectDiagnostics } from "../../support/scala";

describe("a Scala function", () => {
  it("uses the default value of an omitted argument", () =>
    expectDiagnostics(
      `def read(options: Map[String, String] = ${OPTIONS}) = ${SCAN}read()`,
      "unknown-option",
    ));
});
