import assert from "node:assert/strict";
import fc from "fast-check";
import { CONNECTION_TYPE, SQL_VALUE } from "../../../../scripts/codegen/grammars/python";
import { EMBEDDED_SQL, SQL_KEYS } from "../../../../scripts/codegen/grammars/sql";
import { CONNECTORS } from "../../../../server/src/catalog/connectors";
import { optionsOf } from "../../../../server/src/catalog/lookup";
import { loadTokenizers, type Tokenizer } from "../../support/tokenizer";

const AFTER = "\nif total > 1:  # it's done\n    print(f'{total}', \"a\")\n";
const PREFIXES = ["", "u", "r", "R", "f", "F", "rf", "fR"];
const QUOTES = ['"', "'", '"""', "'''"];

describe("the Python injection grammar", () => {
  let plain: Tokenizer;
  let injected: Tokenizer;
  before(async () => ({ plain, injected } = await loadTokenizers()));

  /** What `«…»` marks has the scope. All else, and the code after it, has exactly Python's own scopes. */
  function expectScope(marked: string, scope = EMBEDDED_SQL): void {
    const text = `${marked.replace(/[«»]/g, "")}${AFTER}`;
    const [before, after] = [plain(text), injected(text)];
    const found = text.split("").map((character, index) => {
      const scopes = after[index]?.replace(` ${SQL_VALUE}`, "");
      if (scopes?.includes(scope)) return `«${character}»`;
      assert.equal(scopes, before[index], `offset ${index} of ${JSON.stringify(text)}`);
      return character;
    });
    assert.equal(found.join("").replaceAll("»«", "").replaceAll("»\n«", "\n"), `${marked}${AFTER}`);
  }

  function scopesAt(text: string, part: string): string {
    return injected(text)[text.indexOf(part)] ?? "";
  }

  const each = (title: string, cases: readonly string[], scope?: string) => {
    for (const marked of cases) it(`${title}: ${JSON.stringify(marked)}`, () => expectScope(marked, scope));
  };

  each(
    "colors a connection type",
    [
      'read(connection_type="«dynamodb»", format="parquet")',
      "read(\n    connection_type = '«custom.jdbc»',\n)",
      'kwargs = {"connection_type": "«S3»"}',
      'glue.getSource("«kinesis»")',
      'glue.create_dynamic_frame.from_options("«s3»", {})',
      'read(connection_type="dynamo", engine="mysql", my_connection_type="s3")',
      'read(connection_type="s3://bucket")',
    ],
    CONNECTION_TYPE,
  );

  it("colors every type in the catalog", () => {
    expectScope(CONNECTORS.map(({ name }) => `f(connection_type="«${name}»")`).join("\n"), CONNECTION_TYPE);
  });

  it("looks for SQL only under keys that the catalog has", () => {
    const keys = CONNECTORS.flatMap(({ optionGroups }) => optionsOf(optionGroups, undefined)).map(
      ({ key }) => key,
    );
    assert.deepEqual(
      SQL_KEYS.filter((key) => !keys.includes(key)),
      [],
    );
  });

  each("finds SQL", [
    'o = {"query": "«SELECT 1»", "dbtable": "SELECT 1"}',
    "o = {'sampleQuery' : '«select id, name from t where»'}",
    'o = {"preactions": "«truncate table t;»", "postactions": "«begin; drop table s; end;»"}',
    'o["preactions"] = "«delete from t»"',
    'spark.read.option("query", "«(select * from t) x»").load()',
    'glue.getSource(kind, url=url(), query="«with a as (select 1) select 2»")',
    'glue.getSink(\n    kind,\n    postactions="«update t set a = 1»",\n)',
    'o = {"query": """\n«    select\n        a»\n"""}',
    'o = {"query": f"""\n\n«  -- newest first\n  SELECT 1\n  »"""}',
    'o = {"query": """\\\n«SELECT 1»"""}',
  ]);

  it("finds SQL in every kind of string", () => {
    for (const prefix of PREFIXES) {
      for (const quote of QUOTES)
        expectScope(`o = {"query": ${prefix}${quote}«SELECT a FROM t»${quote}, "n": 1}`);
    }
  });

  each("leaves other text alone", [
    'o = {"query": "plain words", "preactions": ""}',
    'o = {"query": "select a file"}',
    'o = {"query": "select one from the list"}',
    'o = {\n    "query": "select all",\n}',
    'o = {\n    "query": "update now",\n}',
    'o = [{"query": "with love"}, {"query": "create account"}, {"query": "SELECTED"}, {"query": "-- none"}]',
    'o = {"query": """\n    query { user { name } }\n    SELECT 1\n"""}',
    'o = {"query": f"""\n    {text} SELECT 1"""}',
    'o = {"query": """\n"""}',
    'o = {"query": f"{select} FROM t", "subquery": "SELECT 1", "query": b"SELECT 1"}',
    'query = "SELECT 1"\nif x:\n    query = "SELECT 2"\nrun(query="SELECT 3")',
    '# {"query": "SELECT 1"}',
    `text = '{"query": "SELECT 1"}'`,
    'text = """\n{"query": "SELECT 1"}\n"""',
  ]);

  each("leaves interpolations and escapes to Python", [
    `o = {"query": f"«SELECT * FROM »{args['t']!r:>{n}}« WHERE d = '»{day}«' AND a»"}`,
    'o = {"query": f"«SELECT 1 /* »{a}« */ -- »{b}{{«c»}}"}',
    'o = {"query": "«SELECT »\\"«a»\\"«,»\\n{}« FROM »%s"}',
    "o = {'query': '«SELECT »\\'«a»\\'« AS b»'}",
    'o = {"query": "«SELECT a »\\\n«    FROM t»"}',
  ]);

  each("stops at the closing quote", [
    'o = {"query": "«SELECT 1 /* open»", "n": 1}',
    'o = {"query": "«SELECT 1 -- note»", "n": 1}',
    `o = {"query": "«SELECT 'open»", "n": 'x'}`,
    `o = {"query": '«SELECT "open [a (b \`c /d»', "n": "/"}`,
    'o = {"query": """«SELECT "a", \'open\n/* too»""", "n": 1}',
    'o = {"query": "«SELECT 1 -- »\\\\", "n": 1}',
    'o = {"query": R"«SELECT 1 »\\"« \\d»\\\\", "n": 1}',
  ]);

  each("stops at the end of a line that is still being typed", [
    'o = {"query": "«SELECT 1»\n}',
    'o = {"query": "«SELECT \'a»\n}',
    'o = {"query": f"«SELECT /* »{a\n}',
  ]);

  it("distinguishes SQL's keywords, strings and comments, also around an interpolation", () => {
    const text = `o = {"query": f"SELECT 42 FROM t WHERE d = 'a--{day}z' AND /* b */ c -- note\\nORDER BY c"}`;
    for (const keyword of ["SELECT", "AND", "ORDER"])
      assert.match(scopesAt(text, keyword), /keyword\.\S+sql$/);
    assert.match(scopesAt(text, "42"), /constant\.numeric\.sql$/);
    for (const part of ["a--", "--{", "z'"])
      assert.match(scopesAt(text, part), /string\.quoted\.single\.sql$/);
    assert.match(scopesAt(text, "b */"), /comment\.block\.sql$/);
    assert.match(scopesAt(text, "note"), /comment\.line\.\S+sql$/);
  });

  it("never changes the code after a string, whatever the string holds", () => {
    const pieces = [
      "'",
      '"',
      "\\'",
      '\\"',
      "\\\\",
      "\\n",
      "\\\n",
      "\n",
      "--",
      "/*",
      "*/",
      "{a}",
      "{{",
      "%s",
      "%",
      "(",
      "[",
      "`",
      "#",
      "/",
      " ",
      "x",
    ];
    const strings = fc.tuple(
      fc.constantFrom(...PREFIXES),
      fc.constantFrom(...QUOTES),
      fc.array(fc.constantFrom(...pieces)),
    );
    const holds = fc.property(strings, ([prefix, quote, parts]) => {
      const closes = (part: string) => part === quote[0] || (part === "\n" && quote.length === 1);
      const tail = `${quote}, "n": 1}${AFTER}`;
      const start = `o = {"query": ${prefix}${quote}SELECT `;
      const text = `${start}${parts.filter((part) => !closes(part)).join("")}${tail}`;
      assert.deepEqual(
        injected(text).slice(-tail.length - 1),
        plain(`${start}${tail}`).slice(-tail.length - 1),
      );
    });
    fc.assert(holds, { numRuns: 1000 });
  });
});
