import assert from "node:assert/strict";
import path from "node:path";
import { isSamePath } from "../../../server/src/host/project-files";

describe("the comparison with the home folder", () => {
  it("ignores case and a final separator on Windows", () => {
    assert.ok(isSamePath("C:\\Users\\Ann\\", "c:\\users\\ann", path.win32));
    assert.ok(!isSamePath("C:\\Users\\Ann", "d:\\Users\\Ann", path.win32));
  });

  it("respects case elsewhere", () => {
    assert.ok(isSamePath("/home/ann/", "/home/ann", path.posix));
    assert.ok(!isSamePath("/home/Ann", "/home/ann", path.posix));
  });
});
