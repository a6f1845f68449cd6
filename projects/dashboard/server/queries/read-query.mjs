import { HttpError } from '../http-error.mjs';
import { GROUPS, MEASURES } from './access-log.mjs';

const MOST_ROWS = 10_000_000_000;

function refuse(field, expected, value) {
  const found = JSON.stringify(value) ?? 'missing';
  throw new HttpError(400, `"${field}" must be ${expected}, but is ${found}.`);
}

function checkChoice(field, value, choices) {
  const names = Object.keys(choices);
  if (!names.includes(value)) refuse(field, `one of ${names.join(', ')}`, value);
}

/** The query in a request's body. Throws if it cannot be run. */
export function readQuery(body) {
  const { groupBy, measure, rows } = body ?? {};
  checkChoice('groupBy', groupBy, GROUPS);
  checkChoice('measure', measure, MEASURES);
  if (!(Number.isInteger(rows) && rows >= 1 && rows <= MOST_ROWS)) {
    refuse('rows', `a whole number from 1 to ${MOST_ROWS}`, rows);
  }
  return { groupBy, measure, rows };
}
