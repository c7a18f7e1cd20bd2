import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/glue-script";
import { hover } from "../../support/service";

describe("editor support", () => {
  it("explains methods and keywords", async () => {
    assert.match(
      (await hover(`${HEAD}dyf.resolve▮Choice(choice=c)`)) ?? "",
      /resolveChoice\(specs=None, choice=""[^]*several types/,
    );
    assert.match((await hover(`${HEAD}dyf.unnest(transformation▮_ctx=c)`)) ?? "", /bookmark/);
    assert.match((await hover(`${HEAD}gc.create_data_frame_from▮_options(t)`)) ?? "", /deprecated/);
  });
});
