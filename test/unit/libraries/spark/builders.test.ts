import { spark } from "../../support/fixtures/option-groups";
import { itChecks } from "../../support/service";

describe("DataFrames:", () => {
  itChecks([
    [
      "a reader built in steps",
      spark(
        'r = spark.read.format("jdbc").option("url", u)\nif a:\n    r = r.option("query", q)\nelse:\n    r = r.option("dbtable", t)\nr.load()',
      ),
    ],
    ["a reader that escapes", spark('finish(spark.read.format("jdbc").option("url", u))')],
    ["another library named dynamodb", spark('spark.read.option("tableName", t).format("dynamodb").load()')],
    [
      "plain Spark files",
      spark(
        'spark.read.format("csv").option("withHeader", 1).option("connectionName", c).load(p)\ndf.write.option("heder", 1).csv(p)',
      ),
    ],
  ]);
});
