import { read } from "../../support/calls";
import { PATHS } from "../../support/fixtures/option-groups";
import { itChecks } from "../../support/service";

describe("unknown-format:", () => {
  describe("formats:", () => {
    itChecks([
      ["a typo", read("s3", `{${PATHS}}`, 'format=«"parqet"»'), "error unknown-format"],
      ["an unrecognized format", read("s3", `{${PATHS}}`, 'format=«"fixedwidth"»'), "hint unknown-format"],
      [
        "a context in the format's position",
        'gc.getSource("s3", «"read_orders"», paths=[p])',
        "warning unknown-format",
      ],
    ]);
  });
});
