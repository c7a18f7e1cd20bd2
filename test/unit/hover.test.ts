import assert from "node:assert/strict";
import { read, scan, SCAN_OPTIONS, write } from "./support/calls";
import { documentOf, hover, service } from "./support/service";

async function assertHover(marked: string, ...patterns: RegExp[]) {
  const text = (await hover(marked)) ?? "";
  for (const pattern of patterns) assert.match(text, pattern);
  return text;
}

describe("hover", () => {
  it("gives a key's meaning, type, range, default, requirement, versions and link", () =>
    assertHover(
      scan('"dynamodb.throughput.▮read.percent": 1'),
      /read capacity/,
      /number from 0\.1 to 1\.5/,
      /Default:\*\* `0\.5`/,
      /Required:\*\* no/,
      /all Glue versions/,
      /\]\(https:\/\/docs\.aws\.amazon\.com\/glue\/latest\/dg\/.*dynamodb.*\)/,
    ));

  it("says when a key is required, far from its call", () =>
    assertHover(
      `options = {"dynamodb.table▮Arn": a}\n${SCAN_OPTIONS}`,
      /when `dynamodb.export` is `ddb`/,
      /Glue 2\.0 and later/,
    ));

  it("explains a listed value", () =>
    assertHover(read("s3", '{"groupFiles": "no▮ne"}'), /^`none`: Never group/));

  it("gives a type's required options in this direction", async () => {
    assert.doesNotMatch(
      await assertHover(write("dyna▮modb", "{}"), /Amazon DynamoDB/, /output\.tableName/),
      /input\.tableName/,
    );
    await assertHover(read("dyna▮modb", "{}"), /Required to read[^]*input\.tableName/);
  });

  it("says nothing of other text", async () => {
    assert.equal(await hover(scan('"<b>▮x</b>": 1')), undefined);
    assert.equal(await hover(`other = {"dynamodb.spl▮its": 1}\n${scan("")}`), undefined);
  });
});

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
