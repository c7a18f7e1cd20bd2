import { write } from "../../support/calls";
import { itChecks } from "../../support/service";

describe("unsupported-direction:", () => {
  describe("connection types:", () => {
    itChecks([
      ["a source-only type as a sink", 'gc.getSink(«"custom.athena"»)', "error unsupported-direction"],
    ]);
  });

  describe("formats:", () => {
    itChecks([
      [
        "writing a read-only format",
        write("s3", '{"path": p}', 'format=«"ion"»'),
        "warning unsupported-direction",
      ],
    ]);
  });
});
