import assert from "node:assert/strict";
import { nearMisses } from "../../../server/src/base/spelling";

describe("spelling suggestions", () => {
  it("ignore letter case and separators", () => {
    assert.deepEqual(nearMisses("PARTITION_KEYS", ["partitionKeys", "path"]), ["partitionKeys"]);
  });

  it("allow two substitutions in a long name, unless strict", () => {
    assert.deepEqual(nearMisses("xomprezsion", ["compression"]), ["compression"]);
    assert.deepEqual(nearMisses("wiqhHeadez", ["withHeader"]), ["withHeader"]);
    assert.deepEqual(nearMisses("wiqhHeadez", ["withHeader"], true), []);
  });

  it("allow a transposition but no substitution in a short name", () => {
    assert.deepEqual(nearMisses("ptah", ["path"]), ["path"]);
    assert.deepEqual(nearMisses("math", ["path"]), []);
  });

  it("list a repeated candidate once", () => {
    assert.deepEqual(nearMisses("recurs", ["recurse", "recurse"]), ["recurse"]);
  });
});
