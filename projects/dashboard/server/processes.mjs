import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { promisify } from 'node:util';

const outputOf = async (command, args) =>
  (await promisify(execFile)(command, args, { timeout: 10_000, maxBuffer: 2 ** 24 })).stdout;

const toProcess = (pid, name, kilobytes) => ({ pid: Number(pid), name, memory: kilobytes * 1024 });

function readStatus(pid) {
  try {
    return readFileSync(`/proc/${pid}/status`, 'utf8');
  } catch {
    // It ended between the listing and the read.
    return '';
  }
}

/** Synchronous, as /proc is in memory and the thread pool would only add to the wait. */
function fromProc() {
  const pids = readdirSync('/proc').filter((entry) => /^\d+$/.test(entry));
  return pids.flatMap((pid) => {
    // Kernel threads have no VmRSS.
    const match = /^Name:\s*(.*)[^]*^VmRSS:\s*(\d+)/m.exec(readStatus(pid));
    return match ? toProcess(pid, match[1], match[2]) : [];
  });
}

async function fromPs() {
  const rows = (await outputOf('ps', ['-A', '-o', 'pid=', '-o', 'rss=', '-o', 'comm='])).matchAll(
    /^ *(\d+) +(\d+) +(.+)$/gm,
  );
  return [...rows].map(([, pid, rss, path]) => toProcess(pid, basename(path), rss));
}

async function fromTasklist() {
  const rows = (await outputOf('tasklist', ['/fo', 'csv', '/nh'])).matchAll(
    /^"(.+?)","(\d+)",.*,"(.+)"/gm,
  );
  return [...rows].map(([, name, pid, size]) => toProcess(pid, name, size.replace(/\D/g, '')));
}

/** The largest processes whose name contains `search`. Arguments can hold secrets, so none is read. */
export async function findProcesses(search) {
  const list = { linux: fromProc, win32: fromTasklist }[process.platform] ?? fromPs;
  return (await list())
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => b.memory - a.memory)
    .slice(0, 12);
}
