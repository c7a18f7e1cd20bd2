import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { createService } from "../../server/src/ide";
import { RULES } from "../../server/src/rules";
import { CONNECTED, lacking, read, scan, TABLE, write } from "./support/calls";
import { settingsFor } from "./support/jobs";
import { assertParses, check, documentOf, expectFindings, readWasm, service } from "./support/service";

const PATHS = '"paths": ["s3://b/"]';
const KAFKA = '"connectionName": "c", "classification": "json", "inferSchema": "true"';
const MONGO = '"connectionName": "c", "database": "d", "collection": "c"';
const stream = (type: string, options: string) => read(type, options).replace("dynamic_frame", "data_frame");
const batches = (options: string) => `gc.forEachBatch(f, g, {"checkpointLocation": "s3://b/", ${options}})\n`;

const CASES: Record<string, [name: string, marked: string, ...expected: string[]][]> = {
  "connection types": [
    ["a slip", 'gc.getSource(«"dynamdb"»)', "error unknown-connection-type"],
    ["another name", 'gc.getSource(«"postgres"»)', "error unknown-connection-type"],
    ["a custom connector of no known kind", 'gc.getSource(«"custom.odbc"»)', "error unknown-connection-type"],
    ["a new connector", 'gc.getSource(«"acmecrm"», anything=1)', "hint unknown-connection-type"],
    ["a new SaaS connector", read("acmecrm", '{"connectionName": "c", "ENTITY_NAME": "x"}')],
    ["other letter case", read("S3", `{${PATHS}}`, 'format="json"')],
    ["a template placeholder", 'gc.getSource("${source_type}")'],
    ["a source-only type as a sink", 'gc.getSink(«"custom.athena"»)', "error unsupported-direction"],
  ],
  keys: [
    ["a slip", scan('«"dynamodb.spilts"»: 4'), "warning unknown-option"],
    ["a lost prefix", scan('«"splits"»: 4'), "warning unknown-option"],
    [
      "a misspelt required key is not also missing",
      read("dynamodb", '{«"dynamodb.tableName"»: "t"}'),
      "warning unknown-option",
    ],
    [
      "snake case",
      write("s3", '{"path": p, «"partition_keys"»: ["a"]}', 'format="parquet"'),
      "warning unknown-option",
    ],
    [
      "a well-known wrong name",
      read("mysql", '{"url": u, "dbtable": t, «"username"»: n, "password": p}'),
      "warning unknown-option",
    ],
    ["letter case alone", read("dynamodb", '{«"dynamodb.input.tablename"»: "t"}'), "info unknown-option"],
    [
      "letter case where Python reads the key",
      batches('«"windowsize"»: "9 seconds"'),
      "error unknown-option",
    ],
    ["a spelling that AWS uses", read("custom.jdbc", '{"connectionName": "c", "dbtable": "t"}')],
    ["an unfamiliar key in a closed scope", scan('«"dynamodb.brandNewThing"»: 1'), "hint unknown-option"],
    [
      "a driver's key",
      read("postgresql", `{${CONNECTED}, "dbtable": t, "sslmode": "require", "ApplicationName": a}`),
    ],
    ["a passing prefix", stream("kafka", `{${KAFKA}, "topicName": t, "kafka.sasl.mechanism": m}`)],
    [
      "the other direction",
      write("dynamodb", '{«"dynamodb.input.tableName"»: "t"}'),
      "warning wrong-direction-option",
    ],
    [
      "the other direction beside the right key",
      write("s3", '{"path": p, «"paths"»: [p]}', 'format="json"'),
      "info wrong-direction-option",
    ],
    ["another connector", scan('«"hashfield"»: "id"'), "warning misplaced-option"],
    ["a duplicate", scan('"dynamodb.splits": 0, «"dynamodb.splits"»: 4'), "warning duplicate-option"],
    [
      "a predicate on a path purge",
      'gc.purge_s3_path(p, {«"partitionPredicate"»: "a=1"})',
      "warning unsupported-option",
    ],
  ],
  values: [
    [
      "numbers and booleans in either form",
      read("s3", `{${PATHS}, "recurse": "True", "maxBand": "900000", "isFailFast": False}`, 'format="json"'),
    ],
    ["both ends of a range", scan('"dynamodb.throughput.read.percent": 1.5, "dynamodb.splits": "1"')],
    ["above a range", scan('"dynamodb.throughput.read.percent": «"1.51"»'), "error invalid-value"],
    ["below a range", scan('"dynamodb.splits": «-3»'), "error invalid-value"],
    ["text for a number", scan('"dynamodb.splits": «"many"»'), "error wrong-value-type"],
    ["a fraction for a whole number", scan('"dynamodb.splits": «2.5»'), "error wrong-value-type"],
    [
      "a word for a boolean",
      read("s3", `{${PATHS}, "recurse": «"yes"»}`, 'format="json"'),
      "warning wrong-value-type",
    ],
    [
      "outside a list",
      read("s3", `{${PATHS}, "groupFiles": «"always"»}`, 'format="json"'),
      "warning invalid-value",
    ],
    [
      "a listed value in other case",
      stream(
        "kinesis",
        '{"streamARN": a, "classification": "json", "inferSchema": "true", "startingPosition": "TRIM_HORIZON"}',
      ),
    ],
    [
      "an item of a list",
      'gc.purge_table(d, t, {"excludeStorageClasses": ["STANDARD", «"GLACEIR"»]})',
      "warning invalid-value",
    ],
    [
      "a nested value",
      read("custom.jdbc", '{"connectionName": c, "dataTypeMapping": {"INTEGER": «"STRNG"»}}'),
      "warning invalid-value",
    ],
    [
      "a string for a list",
      read("s3", '{"paths": «f"s3://{bucket}/"»}', 'format="json"'),
      "warning wrong-value-type",
    ],
    [
      "a list for a string",
      write("s3", '{"path": «["s3://b/"]»}', 'format="json"'),
      "warning wrong-value-type",
    ],
    [
      "exclusions that are not JSON",
      read("s3", `{${PATHS}, "exclusions": «"**.tmp"»}`, 'format="json"'),
      "warning invalid-value",
    ],
    ["exclusions with escapes", read("s3", `{${PATHS}, "exclusions": "[\\"**.tmp\\"]"}`, 'format="json"')],
    [
      "exclusions through json.dumps",
      read("s3", `{${PATHS}, "exclusions": json.dumps(["a"])}`, 'format="json"'),
    ],
    ["a window with no unit", batches('"windowSize": «"60"»'), "error invalid-value"],
    [
      "a boolean that must be quoted",
      batches('"windowSize": "1 minute", "persistDataFrame": «False»'),
      "error wrong-value-type",
    ],
    [
      "unknown, empty and placeholder values",
      scan('"dynamodb.splits": n, "dynamodb.throughput.read.percent": "${share}", "dynamodb.region": ""'),
    ],
  ],
  requirements: [
    ["no table", lacking(read("dynamodb", "{}")), "error missing-option"],
    ["no options at all", 'gc.create_dynamic_frame.«from_options»("dynamodb")', "error missing-option"],
    ["an export needs no table name", read("dynamodb", '{"dynamodb.export": "ddb", "dynamodb.tableArn": a}')],
    [
      "a new export needs an ARN",
      lacking(read("dynamodb", '{"dynamodb.export": "ddb"}')),
      "warning missing-option",
    ],
    ["an export of unknown kind", read("dynamodb", '{"dynamodb.export": kind}')],
    ["a stored connection supplies the login", read("mysql", `{${CONNECTED}, "dbtable": t}`)],
    [
      "several missing keys are one finding",
      lacking(read("mysql", '{"dbtable": t}')),
      "warning missing-option",
    ],
    ["an unknown spread", read("dynamodb", "{**defaults}")],
    ["a computed key", read("dynamodb", "{key: 1}")],
    ["no Kafka topic", lacking(stream("kafka", `{${KAFKA}}`)), "warning missing-option"],
    [
      "a transition without its role",
      'gc.transition_s3_path(p, "GLACIER", «options»={"accountId": a})',
      "warning missing-option",
    ],
  ],
  "keys that go together": [
    [
      "table and query",
      read("custom.jdbc", '{"connectionName": c, "dbTable": t, «"query"»: q}'),
      "warning conflicting-options",
    ],
    ["a query that is None", read("custom.jdbc", '{"connectionName": c, "dbTable": t, "query": None}')],
    [
      "two topic selectors",
      stream("kafka", `{${KAFKA}, "topicName": t, «"subscribePattern"»: p}`),
      "warning conflicting-options",
    ],
    [
      "a filter with bookmark keys",
      read("custom.jdbc", '{"connectionName": c, "filterPredicate": p, «"jobBookmarkKeys"»: ["id"]}'),
      "warning conflicting-options",
    ],
    [
      "two flags that are both true",
      read(
        "dynamodb",
        '{"dynamodb.export": "ddb", "dynamodb.tableArn": a, "dynamodb.unnestDDBJson": True, «"dynamodb.simplifyDDBJson"»: "true"}',
      ),
      "error conflicting-options",
    ],
    [
      "one of those flags false",
      read(
        "dynamodb",
        '{"dynamodb.export": "ddb", "dynamodb.tableArn": a, "dynamodb.unnestDDBJson": False, "dynamodb.simplifyDDBJson": True}',
      ),
    ],
    [
      "a partition column with no bounds",
      read("custom.jdbc", '{"connectionName": c, «"partitionColumn"»: "id"}'),
      "warning unpaired-option",
    ],
    [
      "bounds with no column are one finding",
      read("custom.jdbc", '{"connectionName": c, «"lowerBound"»: 1, "upperBound": 9}'),
      "warning unpaired-option",
    ],
    [
      "a driver path with no class",
      read("mysql", `{${CONNECTED}, "dbtable": t, «"customJdbcDriverS3Path"»: p}`),
      "warning unpaired-option",
    ],
    [
      "an option of another partitioner",
      read(
        "mongodb",
        `{${MONGO}, "partitioner": "MongoShardedPartitioner", «"partitionerOptions.partitionSizeMB"»: 8}`,
      ),
      "warning unpaired-option",
    ],
  ],
};

for (const [group, cases] of Object.entries(CASES)) {
  describe(`findings on ${group}`, () => {
    for (const [name, marked, ...expected] of cases) it(name, () => expectFindings(marked, expected));
  });
}

describe("the documented example of", () => {
  for (const { name, example, severities } of RULES) {
    it(name, async () => {
      const notebook = example.language === "notebook";
      const languageId = example.language === "scala" ? "scala" : undefined;
      if (example.language === undefined) await assertParses(example.wrong);
      if (example.language === undefined) await assertParses(example.right);
      const settings = await settingsFor(example.definition);
      const checkExample = (text: string) =>
        service.check({ ...documentOf(text), notebook, languageId }, settings);
      const found = await checkExample(example.wrong);
      assert.deepEqual(
        found.map(({ rule }) => rule),
        [name],
      );
      assert.ok(found.every(({ severity }) => severities.includes(severity)));
      assert.deepEqual(await checkExample(example.right), []);
    });
  }
});

describe("the service", () => {
  it("logs a rule that throws by name, and the others still report", async () => {
    const logged: string[] = [];
    const [first] = RULES;
    assert.ok(first);
    const faulty = { ...first, name: "faulty", check: () => assert.fail("out of order") };
    const withFault = createService({ readWasm, log: (message) => logged.push(message) }, [faulty, ...RULES]);
    const found = await withFault.check(documentOf(scan('"splits": 2')), {});
    assert.deepEqual(
      found.map(({ rule }) => rule),
      ["unknown-option"],
    );
    assert.match(logged.join(), /The rule faulty failed.*out of order/);
  });

  it("never loads a parser for a file with nothing of Glue in it", async () => {
    const idle = createService({ readWasm: () => assert.fail("loaded"), log: () => undefined });
    assert.deepEqual(await idle.check(documentOf('connect(connection_type="dynamo")'), {}), []);
  });

  it("points from a far dict to its call", async () => {
    const text = `options = {${TABLE}, "splits": 2}\n${read("dynamodb", "options")}`;
    const [finding] = await check(text);
    assert.deepEqual(
      finding?.related.map(({ span }) => text.slice(span.start, span.end)),
      ["from_options"],
    );
  });

  it("finds nothing in the clean example", async () => {
    await expectFindings(readFileSync(path.join(__dirname, "../../examples/clean_job.py"), "utf8"));
  });
});
