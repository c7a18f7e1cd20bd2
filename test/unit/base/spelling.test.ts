import assert from "node:assert/strict";
import { closestNames } from "../../../server/src/base/spelling";

describe("spelling suggestions", () => {
  it("ignore letter case and separators", () => {
    assert.deepEqual(closestNames("PARTITION_KEYS", ["partitionKeys", "path"]), ["partitionKeys"]);
  });

  it("allow two substitutions in a long name, unless strict", () => {
    assert.deepEqual(closestNames("xomprezsion", ["compression"]), ["compression"]);
    assert.deepEqual(closestNames("wiqhHeadez", ["withHeader"]), ["withHeader"]);
    assert.deepEqual(closestNames("wiqhHeadez", ["withHeader"], true), []);
  });

  it("allow a transposition but no substitution in a short name", () => {
    assert.deepEqual(closestNames("ptah", ["path"]), ["path"]);
    assert.deepEqual(closestNames("math", ["path"]), []);
  });

  it("list a repeated candidate once", () => {
    assert.deepEqual(closestNames("recurs", ["recurse", "recurse"]), ["recurse"]);
  });
});
