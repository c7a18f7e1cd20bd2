import { request, SCAN } from "../../support/fixtures/scala-idioms";
import { expectDiagnostics, scan, TABLE } from "../../support/scala";

describe("Scala's idioms produce no diagnostic:", () => {
  const cases: Record<string, string> = {
    "an overridden member": `class A { def options = Map[String, String](); def run() = ${SCAN}}\nclass B extends A { override def options = Map(${TABLE}) }`,
    "a second constructor": `class A(val kind: String, n: String) { def this(n: String) = this("s3", n) }\nglueContext.getSource(new A("orders").kind, JsonOptions(o))`,
    "a by-name argument that may fail": `${request('Seq("a")')}def or(v: => String) = try v catch { case _: Exception => "" }\nor(args("b")); allCatch.opt(args("c"))`,
    "a by-name body between init and commit": `import com.amazonaws.services.glue.util._\ndef job[T](name: String)(body: => T) = { Job.init(name, glueContext); body; Job.commit() }\njob("a") { glueContext.getCatalogSource("d", "t", "", "read").getDynamicFrame() }`,
  };
  for (const [name, text] of Object.entries(cases)) it(name, () => expectDiagnostics(text));
});

describe("Scala", () => {
  it("is checked in a by-name argument, whether or not it runs", async () => {
    const typo = scan(`Map(${TABLE}, «"dynamodb.split"» -> 8)`);
    for (const body of ["step", "()"])
      await expectDiagnostics(`def timed(step: => Any) = ${body}\ntimed { ${typo} }`, "unknown-option");
  });
});
