import { itLocates } from "../../support/fixtures/syntax-errors";

const SCALA = "import com.amazonaws.services.glue.GlueContext\n";

describe("syntax errors in Scala", () => {
  itLocates(
    [
      "object A {\n  ▮val a = f(1,\n  val b = 2\n}\n",
      'object A {\n  ▮val a = "open\n}\n',
      'object A {\n  ▮val a = Map("a" -> 1\n    "b" -> 2)\n}\n',
      "object A {\n  ▮val = 1\n}\n",
      "object A {\n  def f(): Unit = {\n    ▮g(1))\n  }\n}\n",
      "object A ▮{\n  def f(): Unit = {\n    g()\n}\n",
      "object A ▮{\n  def f(): Unit = {\n    g()\n}",
      "object A {\n}\n▮}\n",
      "object A {\n}\n▮/* open\n",
      "object A {\n  val a = <b>it's {c}</b>\n}\n",
      "object A {\r  // comment\r  val a = f(1,\r    2,\r  )\r}",
      "trait A { self: B =>\n  type C = { def d: Int }\n  def f[T <: B](a: T*)(implicit b: B): Unit\n}\n",
      "object A {\n  for {\n    a <- b\n    if a > 1\n    c = a\n  } yield c\n  a match { case B(c @ _*) => }\n}\n",
    ],
    (code) => ({ uri: "file:///Job.scala", text: SCALA + code }),
  );
});
