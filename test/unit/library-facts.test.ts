/** Facts from the Glue guide and the awsglue library, each checked through the diagnostic that it drives. */
import assert from "node:assert/strict";
import { TRANSFORMS } from "../../server/src/catalog/calls/python-transforms";
import { findConnector } from "../../server/src/catalog/connectors";
import { guide, library } from "../../server/src/catalog/sources";
import { joinCells } from "../../server/src/ide/notebook";
import { terraformJob } from "../../server/src/rules/helpers/job-examples";
import { lacking, read, write } from "./support/calls";
import { definitionOf } from "./support/jobs";
import { check as checkScala } from "./support/scala";
import { check, expectFindings, expectFix, fixAll, labels, service } from "./support/service";

const ENTITY = '"connectionName": "c", "ENTITY_NAME": "e", "API_VERSION": "v1"';

const optionsOf = (type: string) => findConnector(type)?.optionGroups.flatMap(({ options }) => options) ?? [];

describe("%%configure", () => {
  it("accepts script_location as a session setting", async () => {
    const cells = ['%%configure\n{"script_location": "s3://b/job.py"}', "%glue_version 5.0"];
    const { document } = joinCells(
      "file:///job.ipynb",
      cells.map((text) => ({ text, languageId: "python" })),
    );
    assert.deepEqual(await service.check(document, {}), []);
  });
});

describe("setCatalogInfo", () => {
  it("renames table to catalogTableName", async () => {
    const found = await check(
      'def name(gc):\n    sink = gc.getSink("s3", path=p)\n    sink.setCatalogInfo(database="shop", table="orders")\n    return sink\n',
    );
    assert.deepEqual(
      found.map(({ fixes }) => fixes.map(({ title }) => title)),
      [["Change to catalogDatabase"], ["Change to catalogTableName"]],
    );
  });
});

describe("transform links", () => {
  const page = (suffix: string) => guide(`aws-glue-api-crawler-pyspark-transforms-${suffix}`);
  const SOURCES = {
    ApplyMapping: page("ApplyMapping"),
    Filter: page("filter"),
    FlatMap: page("flat-map"),
    Join: page("join"),
    Map: page("map"),
    Spigot: page("spigot"),
    Coalesce: library("transforms/coalesce.py"),
    Repartition: library("transforms/repartition.py"),
    Union: library("transforms/union.py"),
  };
  for (const [name, source] of Object.entries(SOURCES))
    it(name, () => {
      assert.equal(TRANSFORMS.find((transform) => transform.name === name)?.source, source);
    });
});

describe("SaaS connectors", () => {
  it("offer HubSpot as a sink", async () => {
    assert.ok((await labels(write("▮", "{}"))).includes("hubspot"));
  });

  for (const [type, operation] of [
    ["hubspot", "UPDATE"],
    ["marketo", "UPDATE"],
    ["marketo", "UPSERT"],
    ["sapodata", "UPDATE"],
  ] as const)
    it(`require ID_FIELD_NAMES for ${operation} on ${type}`, async () => {
      const options = `${ENTITY}, "WRITE_OPERATION": "${operation}"`;
      await expectFindings(lacking(write(type, `{${options}}`)), ["warning missing-option"]);
      await expectFindings(write(type, `{${options}, "ID_FIELD_NAMES": "id"}`));
      await expectFindings(write(type, `{${ENTITY}, "WRITE_OPERATION": "INSERT"}`));
    });

  for (const [key, value] of Object.entries({
    selectedFields: '["Id"]',
    partitionField: '"Id"',
    lowerBound: '"1"',
    upperBound: '"9"',
    numPartitions: "2",
    importDeletedRecords: '"true"',
    transferMode: '"ASYNC"',
  }))
    it(`report the undocumented spelling ${key}`, async () => {
      await expectFindings(read("salesforce", `{${ENTITY}, «"${key}"»: ${value}}`), ["info unknown-option"]);
    });

  it("report writeOperation, and never rename it unattended", async () => {
    const update = (operation: string, ids: string) =>
      write("salesforce", `{${ENTITY}, ${operation}: "UPDATE", ${ids}: "Id"}`);
    const [found] = await expectFindings(update('«"writeOperation"»', '«"idFieldNames"»'), [
      "info unknown-option",
      "info unknown-option",
    ]);
    assert.match(found?.message ?? "", /as "WRITE_OPERATION"\. Glue may ignore/);
    const text = update('"writeOperation"', '"idFieldNames"');
    await expectFix(text, update('"WRITE_OPERATION"', '"idFieldNames"'), "unsafe");
    assert.equal(await fixAll(text), text);
  });

  for (const [type, key, page] of [
    ["sapodata", "PARTITION_BY", "sap-odata-non-odp-entities-partitioning"],
    ["sapodata", "filteringExpression", "sap-odata-non-odp-services"],
    ["rest", "CONNECTION_TYPE", "rest-api-reading"],
  ] as const)
    it(`cite the page that documents ${key}`, () => {
      assert.equal(optionsOf(type).find((option) => option.key === key)?.source, guide(page));
    });

  for (const type of ["adyen", "airship", "amplitude", "amplitude-experiment", "apollo", "attio"])
    it(`include ${type}`, async () => {
      assert.ok((await labels(read("▮", "{}"))).includes(type));
      assert.equal(findConnector(type)?.source, guide(`${type}-reading-from-entities`));
      await expectFindings(read(type, `{${ENTITY}}`));
    });
});

describe("teradatanos", () => {
  const nos = (entries: string) => read("teradatanos", `{"connectionName": "c", ${entries}}`);
  const STAGING = '"staging_fs_url": "s3://b/"';

  it("has the 14 documented options", () => {
    assert.equal(optionsOf("teradatanos").length, 14);
  });

  it("accepts a table or a query, but not both", async () => {
    await expectFindings(nos(`"dbtable": "t", ${STAGING}`));
    await expectFindings(nos(`"query": "SELECT 1", ${STAGING}`));
    await expectFindings(nos(`"dbtable": "t", «"query"»: "SELECT 1", ${STAGING}`), [
      "error conflicting-options",
    ]);
  });

  it("reports a missing or misspelled staging location", async () => {
    await expectFindings(lacking(nos('"dbtable": "t"')), ["warning missing-option"]);
    await expectFindings(nos('"dbtable": "t", «"staging_fs_ulr"»: "s3://b/"'), ["warning unknown-option"]);
  });
});

describe("a stream sample's window", () => {
  const CASES: [name: string, entries: string][] = [
    ["is shorter than the default polling time", '"windowSize": "9 seconds"'],
    ["equals the default polling time", '"windowSize": «"10 seconds"»'],
    ["is shorter than a given polling time", '"windowSize": "1 minute", "pollingTimeInMs": "60001"'],
    ["exceeds a given polling time", '"windowSize": «"2 Minutes"», "pollingTimeInMs": 60000'],
    ["has an unknown polling time", '"windowSize": "1 hour", "pollingTimeInMs": limit'],
    ["may get a polling time from a spread", '**more, "windowSize": "1 hour"'],
    ["has one of two polling times", '"windowSize": "1 minute", "pollingTimeInMs": 90000 if a else 80000'],
  ];
  for (const [name, entries] of CASES)
    it(name, async () => {
      await expectFindings(
        `gc.getSampleStreamingDynamicFrame(f, {${entries}})\n`,
        entries.includes("«") ? ["error invalid-value"] : [],
      );
    });
});

describe("allow_abbrev", () => {
  const IMPORTS = "import sys\nfrom awsglue.utils import getResolvedOptions\n";
  const call = (keyword: string) => `args = getResolvedOptions(sys.argv, ["a"], ${keyword}=True)\n`;

  it("is an error before Glue 6.0", async () => {
    await expectFindings(IMPORTS + call("«allow_abbrev»"), ["error unsupported-in-version"], {
      glueVersion: "5.1",
    });
    await expectFindings(IMPORTS + call("allow_abbrev"), [], { glueVersion: "6.0" });
    await expectFindings(IMPORTS + call("allow_abbrev"));
  });

  it("passes where the script has a fallback for older versions", async () => {
    const fallback = '    args = getResolvedOptions(sys.argv, ["a"])\n';
    for (const [head, alternative] of [
      ["try", "except TypeError"],
      ["if sys.version_info >= (3, 13)", "else"],
    ] as const)
      await expectFindings(
        `${IMPORTS}${head}:\n    ${call("allow_abbrev")}${alternative}:\n${fallback}`,
        [],
        {
          glueVersion: "5.1",
        },
      );
  });
});

describe("the _SER storage levels", () => {
  const batches = (level: string) =>
    `gc.forEachBatch(f, g, {"windowSize": w, "checkpointLocation": c, "storageLevel": ${level}})\n`;

  it("are missing from PySpark in Glue 3.0 and later", async () => {
    await expectFindings(batches('"MEMORY_AND_DISK_SER"'), [], { glueVersion: "2.0" });
    await expectFindings(batches('«"MEMORY_AND_DISK_SER"»'), ["warning unsupported-in-version"], {
      glueVersion: "3.0",
    });
  });

  it("pass in Scala", async () => {
    const options = 'Map("windowSize" -> w, "checkpointLocation" -> c, "storageLevel" -> "MEMORY_ONLY_SER")';
    const script = `import com.amazonaws.services.glue.util.JsonOptions\nglueContext.forEachBatch(f, g, JsonOptions(${options}))\n`;
    assert.deepEqual(await checkScala(script, { glueVersion: "5.0" }), []);
  });
});

describe("--enable-real-time-mode", () => {
  const ENABLED = '"--enable-real-time-mode" = "true"';
  const CASES: [name: string, parameters: string[], version: string, ...expected: string[]][] = [
    ["passes on Glue 6.0", [ENABLED], "6.0"],
    ["is missing from Glue 5.1", [ENABLED], "5.1", "warning unsupported-job-parameter"],
    ["has its typos reported", ['"--enable-realtime-mode" = "true"'], "6.0", "warning unknown-job-parameter"],
    [
      "excludes auto scaling",
      [ENABLED, '"--enable-auto-scaling" = "true"'],
      "6.0",
      "warning unsupported-job-parameter",
    ],
    ["allows auto scaling that is off", [ENABLED, '"--enable-auto-scaling" = "false"'], "6.0"],
    [
      "allows auto scaling when it is off itself",
      ['"--enable-real-time-mode" = "false"', '"--enable-auto-scaling" = "true"'],
      "6.0",
    ],
  ];
  for (const [name, parameters, version, ...expected] of CASES)
    it(name, async () => {
      const found = await service.check(definitionOf(terraformJob(parameters, version)), {});
      assert.deepEqual(
        found.map(({ severity, rule }) => `${severity} ${rule}`),
        expected,
      );
    });
});
