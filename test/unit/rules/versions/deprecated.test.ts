import { read } from "../../support/calls";
import { expectDiagnostics } from "../../support/service";

describe("deprecated:", () => {
  it("reports a format that is used as a connection type", () =>
    expectDiagnostics('gc.getSource(«"parquet"», paths=[p])', ["info deprecated"]));
  it("accepts the same format on an S3 source", () =>
    expectDiagnostics(read("s3", '{"paths": [p]}', 'format="parquet"')));
});
