import assert from "node:assert/strict";
import type { Document } from "../../../../server/src/ide/api";
import { documentOf, service, unmarked } from "../../support/service";

/** Exactly the text between « and » must be masked. */
function masks(title: string, documentFor: (text: string) => Document, cases: readonly string[]): void {
  describe(`masking in ${title}`, () => {
    for (const marked of cases) {
      it(marked.replace(/\s+/g, " ").slice(0, 110), async () => {
        const document = documentFor(marked);
        const expected = document.text.replace(/«([^»]*)»/g, (_, secret: string) =>
          secret.replace(/./g, "*"),
        );
        assert.equal(await service.maskSecrets({ ...document, text: unmarked(document.text) }), expected);
      });
    }
  });
}

const python = (text: string): Document => documentOf(`import awsglue\n${text}\n`);
const read = (entries: string): string => `glue.create_dynamic_frame.from_options("mysql", {${entries}})`;

masks("Python, by data flow", python, [
  read('"password": quote_plus("«made-up»")'),
  read('"password": urllib.parse.quote("«made-up»", safe="")'),
  read('"password": base64.b64decode("«bWFkZQ==»").decode("utf-8")'),
  read('"password": "«made»" + "«-up»"'),
  read('"password": ("«made»"\n "«up»")'),
  read('"password": "«one»" if env == "prod" else "«two»"'),
  read('"password": os.environ.get("NAME") or "«made-up»"'),
  read('"password": os.getenv("NAME", "«made-up»")'),
  read('"password": f"«made»{suffix}"'),
  read('"password": «123456»'),
  read('"password": b"«made-up»".decode("latin-1")'),
  `BY_ENV = {"dev": "«one»", "prod": "«two»"}\n${read('"password": BY_ENV[args["env"]]')}`,
  `C = {"dev": {"h": "db1", "p": "«one»"}, "prod": {"h": "db2", "p": "«two»"}}\nc = C[env]\n${read('"url": c["h"], "password": c.get("p")')}`,
  `C = {"dev": ("etl", "«one»")}\nu, p = C[env]\n${read('"user": u, "password": p')}`,
  `for u, p in [("etl", "«one»")]:\n  ${read('"user": u, "password": p')}`,
  `def load(t, p="«one»"):\n  ${read('"dbtable": t, "password": quote(p)')}\nload("orders", "«two»")\nload("a", p="«three»")`,
  `def word():\n  return "«one»"\n${read('"password": str(word())')}`,
  `def setting(k, d):\n  return os.getenv(k, d)\nhost = setting("H", "db")\npassword = setting("P", "«one»")`,
  `class C:\n  def __init__(self, h, p):\n    self.p = p\nc = C("db", "«one»")\n${read('"password": c.p')}`,
  `c = dict(h="db", p="«one»")\n${read('"password": c["p"]')}`,
  `c = {}\nc["h"] = "db"\nc["p"] = "«one»"\n${read('"password": quote(c["p"])')}`,
  `K = "password"\n${read('K: quote("«one»")')}`,
  'def f():\n  x = "«one»"\n  password = x\ndef g():\n  x = "orders"',
  'w = "«one»"\nh = "db"\nurl = f"postgresql://etl:{quote(w)}@{h}/shop"',
  'w = "«one»"\nh = "db"\nurl = "jdbc:mysql://" + h + "/shop?password=" + w + "&ssl=true"',
  'url = "postgresql://" + user + ":«shop@host/shop»"',
  'url = "host={} password={}".format("db", "«one»")',
  'url = "host=%s password=%s" % ("db", "«one»")',
  'w = "«one»"\nheaders = {"X": "Bearer " + w}',
  'spark.read.option("user", "etl").option("password", quote("«one»"))',
  'conf.set("fs.s3a.secret.key", "«one»")',
  'requests.get(url, auth=("etl", "«one»"))',
  'HTTPBasicAuth("etl", "«one»")',
  'class E(Enum):\n  DEV = "«one»"\nconnect(password=E.DEV.value)',
  'class E(Enum):\n  DEV = "«one»"\nconnect(password=E[env].value)',
  'E = {}\nE.update({"dev": "«one»"})\nconnect(password=E[env])',
  'pymysql.connect("db", "etl", "«one»", "shop")',
  'DriverManager.getConnection(url, "etl", "«one»")',
  'PASSWORDS = {"dev": "«one»", "prod": "«two»"}',
  'creds = {"user": "etl", "pass": "«one»"}',
  'user, password = "etl", "«one»"',
  'def init():\n  global w\n  w = "«one»"\ndef run():\n  connect(password=w)',
  'Db = namedtuple("Db", "h p")\nc = Db(host, "«one»")\nconnect(password=c.p)',
  'c = json.loads(\'{"h": "db", "p": "«one»"}\')\nconnect(password=c["p"])',
  'parser.add_argument("--password", default="«one»", help="The password")',
  'args.setdefault("db_password", "«one»")',
  'PARTS = ["«one»", "«two»"]\npassword = "".join(PARTS)',
  'password = "«eno»"[::-1]',
  'w = "«one»"\nsql = f"CREATE USER etl PASSWORD \'{w}\'"',
  'w = "«one»"\ncx_Oracle.connect(f"etl/{w}@{host}")',
  'cx_Oracle.connect("etl", "«one»", "db/shop")',
  'C = {"dev": {"host": "a", "pw": "«one»"}}',
  'w = {"dev": "«one»", "prod": "«two»"}.get(env, "«three»")\nconnect(password=w)',
  'w = "«one»"\nconnect(password=escape(w).strip())',
  'w = "«one»"\ndsn = " ".join(["host=h", "password=" + w])',
  'w = "«one»"\ndsn = "host=h"\ndsn += f" password={w}"',
  'password = get_setting("db", default="«one»")',
  'password = get_arg("db_pw", "«one»")',
  'password = dbutils.secrets.get(scope="a", key="b")',
  'password = config.get("db", "password")',
  'password = config.get("db", "password", fallback="«one»")',
  'password = vault.decrypt(read_file("/tmp/a"))',
  'password = "«pa$$word»"\ntoken = "«{abc123}»"\npw = "«%s3cret»"',
  'x = args.get("password", None) or "«one»"',
]);

masks("Python, by form", python, [
  'DB_PW = "«made-up»"',
  read('"password": "«<made-up>»"'),
  read('"password": "«$MADEUP»"'),
  'HOOK_SECRET = "«https://example.com/made-up»"',
  'PASSWORD_FOR_USER = "«one»"\nMYSQLPASS = "«two»"\nAPI_TOKENS = "«three»"',
  'url = "mysql://h/d?user=etl&password=«made(1)»"',
  'dsn = "host=h password=«made&up(1)» user=etl"',
  'url = "mysql://etl:«123/made»@db/shop"',
  'url = "oracle:thin:etl/«made-up»@db:1521/shop"',
  "dbPass: str = '«made \"up»'",
  'os.environ["PGPASSWORD"] = "«made-up»"',
  'dsn = "host=h password=«made-up» dbname=shop"',
  "dsn = \"host=h password='«made up»' dbname=shop\"",
  'dsn = "host=h password = «made-up1» dbname=shop"',
  'dsn = "Server=h;Uid=etl;Pwd=«made-up»;"',
  'connect("etl/«made-up»@db.example.com:1521/shop")',
  'url = "jdbc:oracle:thin:etl/«made-up»@//db:1521/shop"',
  'connect("etl/«made-up»@10.0.0.1/shop")',
  'url = "jdbc:sqlserver://h;user=etl;password=«made up»;encrypt=true"',
  'url = "jdbc:db2://h:50000/shop:user=etl;password=«made-up»;"',
  'url = "jdbc:teradata://h/USER=etl,PASSWORD=«made-up»"',
  'url = "redis://:«made-up»@db:6379"',
  "sql = \"COPY t FROM 's3://b' ACCESS_KEY_ID 'id' SECRET_ACCESS_KEY '«made-up»'\"",
  'j = \'PlainLoginModule required username="etl" password="«made-up»";\'',
  'url = "mongodb://etl:«made@up»@db/shop"',
  'h = {"X-Auth": "Bearer «abc.def-123»"}',
  'h = "Bearer «madeup»"',
  'url = "jdbc:snowflake://a/?password=«made up»&db=shop"',
  'h = "Authorization: Basic «ZXRsOm1hZGU=»"',
  `k = "«AKIA${"X".repeat(16)}»"`,
  'k = """-----BEGIN PRIVATE KEY-----«\nMADEUP\n»-----END PRIVATE KEY-----"""',
  'j = \'{"user": "etl", "password": "«made-up»"}\'',
  'j = "{\\"password\\": \\"«made-up»\\", \\"user\\": \\"etl\\"}"',
  '# password = "«made-up»"\n# old pwd: «made-up»',
  'os.system("tool --password «made-up» --host db")',
]);

masks("Python with no secret", python, [
  read('"password": args["db_password"], "secretId": "prod/shop", "user": "etl"'),
  read('"password": get_secret("prod/shop")["password"]'),
  'secret = json.loads(client.get_secret_value(SecretId="prod/shop")["SecretString"])\npassword = secret["password"]',
  'connect(host=h, password=password, user="etl")',
  'url = "jdbc:mysql://h/d?password=" + word + "&ssl=true"',
  'url = f"jdbc:mysql://h/d?password={word}&ssl=true"',
  'MAX_TOKENS = 4096\ntokens = df.filter("n > 3")\ncredentials_df = spark.table("hr.logins")',
  'password = getpass("Password: ")\nprint("password:", "hidden")',
  'secret_name = "prod/shop"\ntoken_url = "https://example.com"\nuse_password = "true"\ntokenizer = "simple"',
  'passenger = "a"\nbypass = "b"\nprimary_key = "id"\nnext_token = "start"\npassword = ""',
  'args = getResolvedOptions(sys.argv, ["password", "user"])',
  'm = [("password", "string", "password", "string")]\ndf.drop("password", "ssn")',
  'path = "s3://lake/a@b/c"\nmail = "ops@example.com"\nurl = "https://example.com:8080/a@b"',
  'print("Reading the secret \'prod/shop\'")\nraise ValueError("password: missing value")',
  'use = "actions/checkout@v5"\nlib = "org/lib@1.2.3"',
  'df.select(col("password").alias("p")).withColumn("token", lit("n/a"))',
  'mode = {"token": "string", "secret": "false"}\nif token == "(":\n  pass',
  'creds = glue.extract_jdbc_conf("shop")\ntokens = line.split(",")',
  "# The password comes from Secrets Manager, as a Bearer token.",
]);

masks(
  "Scala",
  (text) => ({
    uri: "file:///Job.scala",
    text: `import com.amazonaws.services.glue.GlueContext\nobject Job {\n${text}\n}\n`,
  }),
  [
    'val dbPw: String = "«made-up»"',
    'val o = Map("user" -> "etl", "password" -> URLEncoder.encode("«made-up»", "UTF-8"))',
    'val byEnv = Map("dev" -> "«one»", "prod" -> "«two»")\nval o = Map("password" -> byEnv(env))',
    'val w = env match { case "dev" => "«one»"; case _ => "«two»" }\nval o = Map("password" -> w)',
    'val w = if (dev) "«one»" else "«two»"\nval o = JsonOptions(s"""{"user": "etl", "password": "$w"}""")',
    'val o = JsonOptions("""{"password": "«made-up»", "user": "etl"}""")',
    'val password = sys.env.getOrElse("NAME", "«made-up»")',
    'val password = sys.env.get("NAME").getOrElse("«made-up»")',
    'val w = "«one»"\nval url = s"jdbc:mysql://h/d?password=${w}&ssl=true"',
    'val o = JsonOptions("{\\"password\\": \\"«made-up»\\", \\"user\\": \\"etl\\"}")',
    'glue.getSource("mysql", JsonOptions("""{"passord": "«made-up»", "user": "etl"}"""))',
    'object C { val a = "«one»"; val b = "db" }\nval o = Map("password" -> C.a)',
    'props.setProperty("password", "«made-up»")',
    'case class C(h: String, p: String)\nval c = C("db", "«one»")\nval password = c.p',
    'val password = args("db_password") // read at run time',
  ],
);

masks("a notebook", (text) => ({ ...python(text), notebook: true }), [
  "%env DB_PW=«made-up»",
  "%env DB_PW «made-up»",
  "%%sql\nCREATE USER etl PASSWORD '«made-up»'",
  "%%bash\nexport PGPASSWORD=«made-up»",
  '%%configure\n{\n  "--db_pw": "«one»",\n  "--conf": "spark.x.password=«two»",\n  "--env": "prod"\n}',
  "!curl -u etl:«made-up» https://example.com",
  "!pip install -i https://etl:«made-up»@example.com/simple lib",
]);

const terraform = (entries: string, rest = ""): string =>
  `resource "aws_glue_job" "rotate_password" {\n  name = "j"\n  default_arguments = {\n${entries}\n  }\n}\n${rest}\n`;

masks("Terraform", (text) => ({ uri: "file:///main.tf", text }), [
  terraform('"--enable-metrics" = "true"\n"--dry" = "true"\n"--env" = "prod"\n"--TempDir" = "s3://b/t1"'),
  terraform('"--table" = "orders_v2", "--n" = "100000", "--region" = "eu-west-1", "--secret_name" = "a/b1"'),
  terraform('"--password" = var.word\n"--token" = "${local.a}"\n"--db" = var.db'),
  terraform('"--db_pw" = "«made-up»", "--user" = "etl", "--x" = "«Made!up1»"'),
  terraform('"--password" = var.env == "prod" ? "«one»" : "«two»"\n"--env" = "prod"'),
  terraform('"--password" = base64encode("«one»")\n"--conf" = "spark.a=b --conf spark.x.password=«two»"'),
  terraform(
    '"--password" = local.by_env[var.env]',
    'locals {\n  by_env = { dev = "«one»" }\n  host = "db"\n}',
  ),
  terraform(
    '"--url" = "mysql://etl:${var.w}@db"',
    'variable "w" {\n  type = string\n  description = "A word"\n  default = "«one»"\n}',
  ),
  terraform("", 'variable "w" {\n  default = "«one»"\n  sensitive = true\n}\n# password = "«old»"'),
  terraform('"--password" = lookup(var.m, "db", "«one»")\n"--token" = data.aws_ssm_parameter.t.value'),
  terraform('"--config" = jsonencode({ host = "db", password = "«one»" })'),
  terraform('"--config" = "{\\"password\\": \\"«one»\\"}"'),
  terraform('"--dsn" = "host=h password=«one»"\n"--o" = "etl/«two»@db"'),
  terraform('"--url" = format("mysql://etl:%s@db", var.w)\n"--use_token" = "yes"'),
  terraform("", 'locals {\n  private_key = <<EOT«\n  made up»\nEOT\n  host = "db"\n}'),
]);

const template = (entries: string, parameters = ""): string =>
  `${parameters}\nResources:\n  RotatePassword:\n    Type: AWS::Glue::Job\n    Properties:\n      DefaultArguments:\n${entries.replace(/^/gm, "        ")}\n      GlueVersion: "4.0"\n`;

masks("CloudFormation", (text) => ({ uri: "file:///template.yaml", text }), [
  template("--enable-metrics: true\n--env: prod\n--password: !Ref Word\n--token: '{{resolve:ssm:a}}'"),
  template("--password: «made up»\n--db_pw: '«two»' # old\n--user: etl"),
  template("--password: !If [IsProd, «one», «two»]\n--user: etl"),
  template("--private_key: |«\n  made up»\n--user: etl"),
  template("--url: !Sub postgresql://etl:«one»@${Host}/shop"),
  template(
    "--password: !Ref Word",
    "Parameters:\n  Word:\n    Type: String\n    Default: «one»\n  Env:\n    Default: dev",
  ),
  template("--a: b", "Parameters:\n  Word:\n    NoEcho: true\n    Default: «one»"),
  '{"Resources": {"J": {"Type": "AWS::Glue::Job", "Properties": {"DefaultArguments": {"--pw":"«one»","--a":"true","--token":{"Ref":"T"}}}}}}',
]);
