/** Lowers the statements that open no block. */
import type { Expression, Statement } from "../../ir/script";
import { child, childOfType, childrenIn, type Syntax } from "../shared/syntax";
import { type Line, lower, lowerField, OPERATORS, spanOf, textOf } from "./expressions";
import { codeTokens } from "./tokens";

const ENDS_THE_PROGRAM = /^(?:sys\.exit|os\._exit|exit|quit)$/;

export function lowerStatement(line: Line, node: Syntax): Statement[] {
  const span = spanOf(line, node);
  const [first] = node.children;
  switch (node.type) {
    case "expression_statement":
      return node.children.flatMap((part) => lowerExpressionStatement(line, part));
    case "return_statement":
      return [{ kind: "exit", span, how: "return", value: first && lower(line, first) }];
    case "raise_statement":
      return [{ kind: "exit", span, how: "throw", value: first && lower(line, first) }];
    case "break_statement":
      return [{ kind: "exit", span, how: "break" }];
    case "continue_statement":
      return [{ kind: "exit", span, how: "continue" }];
    case "delete_statement": {
      const targets = first?.type === "expression_list" ? first.children : node.children;
      return [{ kind: "delete", span, targets: targets.map((target) => lower(line, target)) }];
    }
    case "global_statement":
    case "nonlocal_statement": {
      const names = node.children.map((name) => textOf(line, name));
      return [{ kind: "outer", span, names, global: node.type === "global_statement" }];
    }
    case "import_statement":
    case "import_from_statement":
      return lowerImport(line, node);
    case "pass_statement":
    case "future_import_statement":
      return [];
    default:
      return [{ kind: "expression", span, value: lower(line, node) }];
  }
}

function lowerExpressionStatement(line: Line, node: Syntax): Statement[] {
  const span = spanOf(line, node);
  if (node.type === "augmented_assignment") {
    const operator = OPERATORS[child(node, "operator")?.type.slice(0, -1) ?? ""];
    const [target, value] = [lowerField(line, node, "left"), lowerField(line, node, "right")];
    return [{ kind: "augment", span, target, operator, value }];
  }
  if (node.type === "call" && ENDS_THE_PROGRAM.test(textOf(line, child(node, "function")))) {
    return [{ kind: "exit", span, how: "throw", value: lower(line, node) }];
  }
  const targets: Expression[] = [];
  let value: Syntax | undefined = node;
  while (value?.type === "assignment") {
    targets.push(lowerField(line, value, "left"));
    value = child(value, "right");
  }
  // An annotation alone gives the name no value.
  if (value === undefined) return [];
  if (targets.length === 0) return [{ kind: "expression", span, value: lower(line, value) }];
  return [{ kind: "assign", span, targets, value: lower(line, value) }];
}

function lowerImport(line: Line, node: Syntax): Statement[] {
  const span = spanOf(line, node);
  const from = child(node, "module_name");
  const module = textOf(line, from);
  if (childOfType(node, "wildcard_import"))
    return [{ kind: "import", span, name: "*", path: module, isModule: false }];
  return childrenIn(node, "name").map((item): Statement => {
    const alias = child(item, "alias");
    const dotted = textOf(line, child(item, "name") ?? item);
    if (from !== undefined) {
      return {
        kind: "import",
        span,
        name: alias ? textOf(line, alias) : dotted,
        path: `${module}.${dotted}`,
        isModule: false,
      };
    }
    // `import a.b` binds `a`; with an alias it binds `a.b`.
    const path = alias ? dotted : dotted.replace(/\..*/s, "");
    return { kind: "import", span, name: alias ? textOf(line, alias) : path, path, isModule: true };
  });
}

/** Marks every name on a line that did not parse as touched. */
export function brokenStatement(line: Line, assignmentWasRead: boolean): Statement {
  const tokens = codeTokens(line.text);
  const span = line.spanAt(line.offset, line.offset + line.text.length);
  const names = tokens.filter(({ kind }) => kind === "word").map(({ text }) => text);
  const assigns = !assignmentWasRead && tokens[1]?.text === "=" ? tokens[0]?.text : undefined;
  return { kind: "broken", span, names, assigns };
}
