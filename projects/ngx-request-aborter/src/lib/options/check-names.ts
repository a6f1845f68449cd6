/** Throws on an unknown option. Call it behind `ngDevMode`, so that production drops the names. */
export function checkNames(options: object, where: string, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${where}: unknown option "${unknown}". Use ${known.join(', ')}.`);
}
