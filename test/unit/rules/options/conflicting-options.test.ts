import { read } from "../../support/calls";
import { KAFKA, stream } from "../../support/fixtures/option-cases";
import { itChecks } from "../../support/service";

describe("conflicting-options:", () => {
  describe("dependent and conflicting keys:", () => {
    itChecks([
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
    ]);
  });
});
