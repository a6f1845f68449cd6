import { readFileSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import os from 'node:os';
import { performance } from 'node:perf_hooks';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Adds up what `pattern` captures in a file of /proc. Gives NaN on a system without it. */
function sumInProc(file, pattern) {
  try {
    const matches = [...readFileSync(`/proc/${file}`, 'utf8').matchAll(pattern)];
    return matches.length ? sum(matches.map((match) => Number(match[1]))) : NaN;
  } catch {
    return NaN;
  }
}

/** This machine's gauges and running totals, as they are now. */
export function readCounters() {
  const cores = os.cpus().map(({ times }) => times);
  return {
    seconds: performance.now() / 1000,
    cpuTotal: sum(cores.flatMap(Object.values)),
    cpuIdle: sum(cores.map(({ idle }) => idle)),
    cpuKernel: sum(cores.map(({ sys }) => sys)),
    // Windows has no load average, and Node reports it as 0.
    load: process.platform === 'win32' ? NaN : os.loadavg()[0],
    memory: os.totalmem() - os.freemem(),
    bytesIn: sumInProc('net/dev', /:\s*(\d+)/g),
    bytesOut: sumInProc('net/dev', /:(?:\s*\d+\s){8}\s*(\d+)/g),
    contextSwitches: sumInProc('stat', /^ctxt (\d+)/gm),
    pageFaults: sumInProc('vmstat', /^pgfault (\d+)/gm),
    diskWritten: sumInProc('vmstat', /^pgpgout (\d+)/gm) * 1024,
    heap: process.memoryUsage().heapUsed,
    eventLoopSeconds: performance.eventLoopUtilization().active / 1000,
  };
}

export function describeHost() {
  const cores = os.cpus();
  return {
    system: `${os.type()} ${os.release().split('-')[0]}`,
    processor: cores[0]?.model.trim() ?? os.arch(),
    cores: cores.length,
    memory: os.totalmem(),
    node: process.version,
  };
}

/** The disk that holds this project. */
export async function describeDisk() {
  const { blocks, bfree, bavail, bsize } = await statfs(new URL('.', import.meta.url));
  return { size: blocks * bsize, used: (blocks - bfree) * bsize, available: bavail * bsize };
}
