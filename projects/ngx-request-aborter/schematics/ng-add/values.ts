import ts from 'typescript';

/** Finds what the expressions of an app stand for, without running it. */
export class Values {
  constructor(private readonly checker: ts.TypeChecker) {}

  /** The literal, call, class or function behind a name. Else the last name on the way to it. */
  of(node: ts.Node, depth = 0): ts.Node {
    // Names may stand in a circle.
    const next = depth < 50 && this.step(node, depth + 1);
    return next ? this.of(next, depth + 1) : node;
  }

  /** What an object has under a key, by a spread too. */
  property(node: ts.Node, key: string, depth = 0): ts.Node | undefined {
    const object = this.of(node, depth);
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
      ts.isSpreadElement(node) ||
      ts.isExportAssignment(node)
    ) {
      return node.expression;
    }
    if (ts.isVariableDeclaration(node)) return node.initializer;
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
