import { itLocates, PYTHON } from "../../support/fixtures/syntax-errors";

describe("syntax errors in Python", () => {
  itLocates(
    [
      "a = 1\n▮b = f(1,\nc = 2\n",
      '▮a = {"x": 1\n  "y": 2}\n',
      '▮a = "open\n',
      '▮a = """open\n',
      "▮a = f(1))\n",
      "▮a =\n",
      "▮def f()\n  pass\n",
      "▮if a = 1:\n  pass\n",
      "a = 1\n  ▮b = 2\n",
      "▮if a:\nb = 2\n",
      "▮for a in b:\n",
      "if a:\n    b = 1\n  ▮c = 2\n",
      "a = 1\n▮else:\n  pass\n",
      "▮try:\n  pass\na = 1\n",
      "▮@decorator\n",
      "▮<<<<<<< HEAD\na = 1\n",
      "a = 1\r▮b = (\r",
      "if a: # comment\r  b = 1\relse: c = 2\r",
      "try: a()\nexcept* E: pass\nelse: pass\nfinally: pass\n",
      "match a:\n  case {'b': c} if c: pass\n  case _:\n    pass\n",
      'case["a"] = {"b": 1}\nmatch = a[1:]\nelse_ = 1\n',
      "@a\n@b()\nasync def f[T](x: T, /):\n  async for a in b: pass\n  else: pass\n",
      "type Pair[T] = tuple[T, T]\n",
      'a = f"{b["c"]} {b["#"]} {"(".join(b)}"\n',
      'a = f"{\n  b\n}"\n',
      "with (\n  a as b,\n  c as d,\n):\n\tpass\n",
      "a = 1 + \\\n      2\n",
      'print "Python 2"\n',
      "a = ${placeholder}\n",
    ],
    (code) => ({ uri: "file:///job.py", text: PYTHON + code }),
  );
});
