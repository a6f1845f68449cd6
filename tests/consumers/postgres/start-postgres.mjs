import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findProgram, isRoot } from '../../../scripts/browsers/find-program.cjs';
import { freePort } from '../../support/free-port.mjs';
import { stopProcess } from '../../support/stop-process.mjs';
import { untilPrinted } from '../../support/until-printed.mjs';

const DEBIAN_VERSIONS = [20, 19, 18, 17, 16, 15, 14, 13];

function findPostgres() {
  return findProgram({
    variable: 'POSTGRES_BIN',
    names: ['postgres'],
    places: DEBIAN_VERSIONS.map((version) => `/usr/lib/postgresql/${version}/bin/postgres`),
    debianPackage: 'postgresql',
    advice: 'The program postgres was not found: install postgresql',
  });
}

/** Starts an empty database on loopback, and gives the variables that lead `pg` to it. */
export async function startPostgres() {
  const postgres = realpathSync(findPostgres());
  const folder = mkdtempSync(join(tmpdir(), 'postgres-'));
  const options = { cwd: folder, env: { LC_ALL: 'C' }, ...(isRoot && userNobody()) };
  if (isRoot) chownSync(folder, options.uid, options.gid);

  const password = randomUUID();
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  execFileSync(
    join(dirname(postgres), 'initdb'),
    ['--username=test', '--pwfile=password', '--auth=scram-sha-256', '--no-sync', 'data'],
    options,
  );

  const port = String(await freePort());
  const flags = ['-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', '', '-F'];
  const server = spawn(postgres, flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  process.on('exit', () => server.kill('SIGQUIT'));
  await untilPrinted(server.stderr, /ready to accept connections/);

  return {
    variables: {
      PGHOST: '127.0.0.1',
      PGPORT: port,
      PGUSER: 'test',
      PGPASSWORD: password,
      PGDATABASE: 'postgres',
      PGSSLMODE: 'disable',
    },
    async stop() {
      await stopProcess(server, 'SIGINT');
      rmSync(folder, { recursive: true });
    },
  };
}

/** PostgreSQL refuses to run as root. */
function userNobody() {
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}
