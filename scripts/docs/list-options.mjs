import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { builtTypePaths } from '../built-package.mjs';

const PLACES = fileURLToPath(new URL('option-places.ts', import.meta.url));

/** Every `{ name, place, defaultValue }` that the built package's types and doc comments declare. */
export function listOptions() {
  const program = ts.createProgram([PLACES], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
    paths: builtTypePaths(),
  });
  const checker = program.getTypeChecker();
  const [places] = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(PLACES)),
  );
  return checker
    .getDeclaredTypeOfSymbol(places)
    .getProperties()
    .flatMap((place) =>
      checker
        .getTypeOfSymbol(place)
        .getNonNullableType()
        .getProperties()
        .map((option) => ({
          name: option.name,
          place: place.name,
          defaultValue: defaultOf(option, checker),
        })),
    );
}

function defaultOf(option, checker) {
  if (!(option.flags & ts.SymbolFlags.Optional)) return 'required';
  const tag = option.getJsDocTags(checker).find(({ name }) => name === 'defaultValue');
  return tag ? ts.displayPartsToString(tag.text) : '–';
}
