import type { Code } from './insert-in-list';

/** The lines that a user pastes where the schematic cannot edit. */
export function byHand(code: Code, where: string): string {
  const imports = new Map<string, string[]>();
  const text = code((name, from) => {
    imports.set(from, [...(imports.get(from) ?? []), name]);
    return name;
  });
  return [
    `Add ${text} ${where} by hand, with:`,
    ...[...imports].map(([from, names]) => `  import { ${names.join(', ')} } from '${from}';`),
  ].join('\n');
}
