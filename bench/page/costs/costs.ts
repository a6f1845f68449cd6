import { backReference } from './back-reference';
import { deepJson } from './deep-json';
import { endlessEvent, longFailure } from './endless-replies';
import { fillStorage } from './fill-storage';
import { manyReads } from './many-reads';

export const COSTS = { manyReads, fillStorage, backReference, deepJson, endlessEvent, longFailure };
