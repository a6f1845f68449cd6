import ts from 'typescript';
import { findNodes, isDynamicImport } from './find-nodes';

/** Finds what the expressions of an app stand for, without running it. */
export class Values {
  constructor(private readonly checker: ts.TypeChecker) {}

  /** The literal, call, class or function behind a name. Else the last name on the way to it. */
  of(node: ts.Node, depth = 0): ts.Node {
    // Names may stand in a circle.
    const next = depth < 50 && this.step(node, depth + 1);
    return next ? this.of(next, depth + 1) : node;
  }

  /** What a call of one of the app's own functions may return. */
  returnedBy(call: ts.Node): ts.Node[] | undefined {
    const callee = ts.isCallExpression(call) && this.of(call.expression);
    const body = callee && ts.isFunctionLike(callee) && 'body' in callee && callee.body;
    if (!body) return undefined;
    if (!ts.isBlock(body)) return [body];
    return findNodes([body], ts.isReturnStatement)
      .filter((statement) => ts.findAncestor(statement, ts.isFunctionLike) === callee)
      .map((statement) => statement.expression ?? statement);
  }

  /** As `of`, but also through the functions that have only one result. */
  resultOf(node: ts.Node, depth = 0): ts.Node {
    const value = this.of(node);
    const [result, other] = this.returnedBy(value) ?? [];
    return result && !other && depth < 50 ? this.resultOf(result, depth + 1) : value;
  }

  /** What an object has under a key, by a spread too. */
  property(node: ts.Node, key: string, depth = 0): ts.Node | undefined {
    const object = this.of(node, depth);
    if (isDynamicImport(object)) {
      const module = this.checker.getSymbolAtLocation(object.arguments[0] ?? object);
      return this.declarationOf(module && this.checker.tryGetMemberInModuleExports(key, module));
    }
    if (depth > 50 || !ts.isObjectLiteralExpression(object)) return undefined;
    for (const member of [...object.properties].reverse()) {
      if (ts.isSpreadAssignment(member)) {
        const spread = this.property(member.expression, key, depth + 1);
        if (spread) return spread;
      } else if ('text' in member.name && member.name.text === key) {
        return ts.isPropertyAssignment(member) ? member.initializer : member;
      }
    }
    return undefined;
  }

  private step(node: ts.Node, depth: number): ts.Node | undefined {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isExportAssignment(node)
    ) {
      return node.expression;
    }
    if (ts.isVariableDeclaration(node)) return node.initializer;
    if (ts.isBindingElement(node)) {
      return this.property(node.parent.parent, (node.propertyName ?? node.name).getText(), depth);
    }
    if (ts.isParameter(node)) return importBehind(node);
    if (ts.isShorthandPropertyAssignment(node)) {
      return this.declarationOf(this.checker.getShorthandAssignmentValueSymbol(node));
    }
    const member =
      ts.isPropertyAccessExpression(node) && this.property(node.expression, node.name.text, depth);
    if (member) return member;
    return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
      ? this.declarationOf(this.checker.getSymbolAtLocation(node))
      : undefined;
  }

  private declarationOf(symbol: ts.Symbol | undefined): ts.Node | undefined {
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? this.checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
  }
}

/** The `import()` whose module a callback of `then` receives. */
function importBehind({ parent: callback }: ts.ParameterDeclaration): ts.Node | undefined {
  const call = callback.parent;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression))
    return undefined;
  const { expression: promise, name } = call.expression;
  return name.text === 'then' && isDynamicImport(promise) ? promise : undefined;
}
