import assert from "node:assert/strict";
import { read } from "../../support/calls";
import { documentOf, service } from "../../support/service";

describe("masking", () => {
  const lines = [
    read("mysql", '{"user": "me", "password": "hunter2"}'),
    read("mysql", "{'pasword': 'hunter2'}"),
    `KEY = "hunter2"\n${read("snowflake", '{"pem_private_key": KEY}')}`,
    read("mysql", '{"url": "jdbc:mysql://h/db?user=me&password=hunter2"}'),
    read("mongodb", '{"uri": "mongodb://me:hunter2@h:27017"}'),
    read("oracle", '{"url": "jdbc:oracle:thin:me/hunter2@h:1521:db"}'),
    read("unheard", '{"apiToken": "say \\"hunter2\\""}'),
    read("mysql", '{"password": args.get("pw", "hunter2")}'),
    read("sqlserver", '{"url": "jdbc:sqlserver://h;password={a;hunter2}"}'),
    'gc.getSource("s3"); conf = "spark.a=b --conf spark.x.password=hunter2"',
    'gc.getSource("s3")\n!export PGPASSWORD=hunter2\n!mysql --password=hunter2',
    'gc.getSource("s3"); password = ("hunter2"); secret = """\nhunter2"""',
    `gc.getSource("s3"); sql = "create user x password 'hunter2'"`,
    'gc.getSource("s3"); val password: String = "hunter2"',
    `gc.getSource("s3"); text = '{"password": hunter2}'`,
    `piece = "hunter2"\n${read("mysql", '{"password": "x" + piece}')}`,
    `piece = "hunter2"\n${read("mysql", '{"url": f"jdbc:mysql://{host}/d?password={piece}"}')}`,
    `piece = "hunter2"\n${read("mongodb", '{"uri": f"mongodb://me:{piece}@h"}')}`,
    'gc.getSource("mysql", password="hunter2',
    'db_password = "hunter2"; gc.getSource("dynamo")',
  ];
  for (const text of lines) {
    it(`hides the secret in ${text.trim().slice(-48)}`, async () => {
      const masked = await service.maskSecrets(documentOf(text));
      assert.doesNotMatch(masked, /hunter/);
      assert.equal(masked.length, text.length);
    });
  }

  it("covers a value that a message quotes", async () => {
    const found = await service.check(
      documentOf(read("mongodb", '{**o, "ssl": "mongodb://u:hunter2@h"}')),
      {},
    );
    assert.match(found[0]?.message ?? "", /not "mongodb:\/\/u:\*+@h"/);
  });

  it("leaves the rest readable", async () => {
    const text = read(
      "custom.jdbc",
      '{"secretId": "prod/shop", "user": "me", "password": login["password"], "dbTable": "t"}',
    );
    assert.equal(await service.maskSecrets(documentOf(text)), text);
  });
});
