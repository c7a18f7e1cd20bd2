import { CONNECTED, read } from "../../support/calls";
import { itChecks } from "../../support/service";

const MONGO = '"connectionName": "c", "database": "d", "collection": "c"';

describe("unpaired-option:", () => {
  describe("dependent and conflicting keys:", () => {
    itChecks([
      [
        "a partition column with no bounds",
        read("custom.jdbc", '{"connectionName": c, «"partitionColumn"»: "id"}'),
        "warning unpaired-option",
      ],
      [
        "bounds with no column are one diagnostic",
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
    ]);
  });
});
