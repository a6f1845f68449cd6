import { lawsOf } from '../laws-of.mjs';
import { checkClosedTabs } from './closed-tabs.mjs';
import { checkHandler } from './handler.mjs';
import { checkJobs } from './jobs.mjs';

export function checkPostgres(browser, backend) {
  checkHandler(backend);
  checkJobs(lawsOf(browser, backend.serve), backend.warehouse);
  checkClosedTabs(backend);
}
