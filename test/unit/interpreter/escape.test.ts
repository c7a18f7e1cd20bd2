import { read } from "../support/calls";
import { CALL, indented } from "../support/fixtures/data-flow";
import { expectDiagnostics } from "../support/service";

describe("nothing is reported for", () => {
  const scripts = {
    "a dict passed to unanalyzed code": `options = {}\nfill(options)\n${CALL}`,
    "a dict inside one that escapes": `options = {}\nfill({"inner": [options]})\n${CALL}`,
    "a global that a callback fills": `options = {}\ndef fill():\n    options["dynamodb.input.tableName"] = t\nregister(fill)\n${CALL}`,
    "a global that an uncalled function sets": `options = {}\ndef setup():\n    global options\n    options = load()\ndef main():\n${indented(CALL)}`,
    "a field that a subclass may fill": `class Base:\n    options = {}\n    def run(self):\n${indented(read("dynamodb", "self.options"), 2)}`,
    "a decorated function's result": `@inject\ndef make():\n    return {}\n${read("dynamodb", "make()")}`,
    "a function that is reached through a table": `options = {}\ndef fill():\n    options["dynamodb.input.tableName"] = t\n{"a": fill}[name]()\n${CALL}`,
    "a method that is passed around": `options = {}\nlist(map(options.update, parts))\n${CALL}`,
    "a name that a star import may replace": `options = {}\nfrom settings import *\n${CALL}`,
    "a field that setattr may replace": `class A:\n    def __init__(self, **given):\n        self.o = None\n        setattr(self, name, value)\n${read("dynamodb", "A().o")}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});
