import assert from "node:assert/strict";
import { read } from "../../support/calls";
import { START } from "../../support/fixtures/bookmarks";
import { check, expectDiagnostics } from "../../support/service";

describe("hardcoded-secret:", () => {
  describe("a secret", () => {
    const mysql = (entry: string) => read("mysql", `{**o, ${entry}}`);
    for (const entry of [
      '"password": «"tr0ub4dor"»',
      '"url": «"jdbc:mysql://h/d?password=tr0ub4dor"»',
      '"url": «f"jdbc:mysql://me:tr0ub4dor@{host}/d"»',
      '"url": «f"jdbc:mysql://{host}/d?user=a&password=tr0ub4dor"»',
      '"url": «f"jdbc:mysql://{host}/d?password=tr0ub4dor&user={user}"»',
      '"url": «"jdbc:mysql://{}/d?password=tr0ub4dor".format(host)»',
    ]) {
      it(`is reported, and not repeated, in ${entry}`, async () => {
        assert.doesNotMatch(
          JSON.stringify(await expectDiagnostics(mysql(entry), ["info hardcoded-secret"])),
          /tr0ub/,
        );
      });
    }
    it("is reported in the arguments of Spark's jdbc", async () => {
      for (const call of [
        'spark.read.jdbc(url, "t", properties={"password": «"tr0ub4dor"»})',
        'df.write.jdbc(url, "t", "append", {"password": «"tr0ub4dor"»})',
        'spark.read.jdbc(«"jdbc:mysql://h/d?password=tr0ub4dor"», "t")',
      ])
        await expectDiagnostics(START + call, ["info hardcoded-secret"]);
    });
    it("is reported under the names of an AWS key", async () => {
      const found = await check(read("kinesis", '{**o, "awsSecretKey": "tr0ub4dor"}'));
      assert.ok(found.some(({ rule }) => rule === "hardcoded-secret"));
      assert.doesNotMatch(JSON.stringify(found), /tr0ub/);
    });
    it("is not a placeholder or an interpolated value", async () => {
      const values = ['""', '"<password>"', '"your_password"', '"****"', '"${password}"', 'f"{secret}"'];
      for (const value of values) assert.deepEqual(await check(mysql(`"password": ${value}`)), [], value);
      await expectDiagnostics(mysql('"url": f"jdbc:mysql://h/d?password={secret}"'));
      await expectDiagnostics(mysql('"url": f"jdbc:mysql://{h}/d?password=a{secret}&user={u}"'));
      await expectDiagnostics(mysql('"url": "jdbc:mysql://" + h + "/d?password=" + secret'));
      await expectDiagnostics(read("custom.jdbc", '{**o, "url": "jdbc:x://h;password=${pw}"}'));
    });
  });
});
