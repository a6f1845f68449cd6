import { parseArgs } from 'node:util';

/** Reads `<choice> [--include glob]... [--zone]` into the choice and the arguments for `ng`. */
export function readArguments(script, choices) {
  try {
    const { values, positionals } = parseArgs({
      options: { include: { type: 'string', multiple: true }, zone: { type: 'boolean' } },
      allowPositionals: true,
    });
    const choice = positionals.join(' ');
    if (!choices.includes(choice))
      throw new Error(`Choose ${choices.join(' or ')}, not "${choice}".`);
    const include = (values.include ?? []).map((glob) => `--include=${glob}`);
    const zone = values.zone ? ['--configuration=zone'] : [];
    return { choice, ngArguments: ['test', 'ngx-request-aborter', ...include, ...zone] };
  } catch (error) {
    console.error(error.message);
    console.error(`Usage: npm run ${script} -- ${choices.join('|')} [--include glob] [--zone]`);
    process.exit(2);
  }
}
