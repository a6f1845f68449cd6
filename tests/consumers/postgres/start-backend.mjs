import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readPage } from '../../../scripts/docs/read-markdown.mjs';
import { ROOT } from '../../../scripts/run.mjs';
import { openWarehouse } from './open-warehouse.mjs';
import { serveReports } from './serve-reports.mjs';
import { startPostgres } from './start-postgres.mjs';

/** Starts a database, and loads the manual's server code in `folder`, which has `pg` and Express. */
export async function startBackend(folder) {
  const postgres = await startPostgres();
  Object.assign(process.env, postgres.variables);
  const { queries, stops } = await importFromManual(folder, 'query');
  const { reportRoutes } = await importFromManual(folder, 'reportRoutes');
  // A timer of theirs that began on the real clock could not be cleared on a test's fake one.
  for (const pool of [queries, stops]) pool.options.idleTimeoutMillis = 0;

  const require = createRequire(join(folder, 'package.json'));
  const client = new (require('pg').Client)();
  await client.connect();
  const warehouse = await openWarehouse(client);

  return {
    warehouse,
    queries,
    /** Unless `options` shorten it, the lease outlasts any test, and so hides no lost cancel. */
    async serve(options = { leaseMs: 3_600_000 }) {
      await warehouse.reset();
      return serveReports(require('express'), folder, reportRoutes(options));
    },
    async stop() {
      await client.end();
      await Promise.all([queries.end(), stops.end()]);
      await postgres.stop();
    },
  };
}

function importFromManual(folder, name) {
  const { blocks } = readPage(join(ROOT, 'docs/server.md'));
  const file = join(folder, `${name}.mjs`);
  writeFileSync(file, blocks.find(({ code }) => code.includes(`function ${name}(`)).code);
  return import(pathToFileURL(file));
}
