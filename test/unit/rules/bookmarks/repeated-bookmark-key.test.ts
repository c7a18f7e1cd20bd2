import { withBookmarks } from "../../support/fixtures/bookmarks";
import { expectDiagnostics, expectFix } from "../../support/service";

const withKeys = (keys: string) =>
  `gc.create_dynamic_frame.from_catalog(d, t, transformation_ctx="read", additional_options={"jobBookmarkKeys": [${keys}]})\n`;

describe("repeated-bookmark-key:", () => {
  it("reports the second occurrence of a column", () =>
    expectDiagnostics(withKeys('"id", "day", «"id"»'), ["warning repeated-bookmark-key"]));
  it("accepts distinct columns", () => expectDiagnostics(withKeys('"id", "day"')));
  it("reports nothing when bookmarks are off", () =>
    expectDiagnostics(withKeys('"id", "id"'), [], withBookmarks("off")));
  it("removes the duplicate with an unsafe fix", () =>
    expectFix(withKeys('"id", "id"'), withKeys('"id"'), "unsafe"));
});
