import { WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { itChecks } from "../../support/service";

describe("missing-argument:", () => {
  describe("arguments:", () => {
    itChecks(
      [
        ["missing", "Join.«apply»(dyf, dyf, keys1=[a])", "error missing-argument"],
        ["missing from fromDF", "DynamicFrame.«fromDF»(df)", "error missing-argument"],
        ["perhaps in a spread", "Join.apply(*frames)\nJoin.apply(dyf, **rest)"],
        ["neither specs nor choice", "dyf.«resolveChoice»()", "error missing-argument"],
      ],
      WITH_FRAME,
    );
  });

  describe("nothing is reported in Scala for", () => {
    const silent: Record<string, string> = {
      "a name before an unnamed argument": 'glueContext.getCatalogSource(database = "d", "t")',
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });
});
