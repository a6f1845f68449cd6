import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reportOn } from '../../scripts/api/report-on.mjs';

const { report, problems } = reportOn(
  'sample',
  `
  interface Reachable { size: number }
  declare class Machinery { loose: any }
  /** Told. */
  declare class Door {
    /** Told. */
    open(options: Reachable): Promise<any>;
    /** Told. */
    any(): void;
    silent: string;
    static ɵlink: Machinery;
  }
  declare function untold(): void;
  export { Machinery as ɵMachinery, Door, untold };`,
);

test('a report shows the types that shape the API, and nothing that only ɵ leads to', () => {
  assert.match(report, /interface Reachable/);
  assert.doesNotMatch(report, /ɵ|Machinery/);
});

test('a public symbol with no doc comment is a problem, and so is any', () => {
  assert.deepEqual(problems, [
    'Door.silent has no doc comment.',
    'untold has no doc comment.',
    '"any" is in the public API: Promise<any>',
  ]);
});
