/** `measure(now, change)` gets the counters, and how far each moved since the last sample. */
export const METRICS = [
  {
    id: 'cpu',
    name: 'CPU',
    group: 'cpu',
    unit: 'percent',
    description: 'The share of time that the cores were busy.',
    measure: (_, change) => 100 * (1 - change.cpuIdle / change.cpuTotal),
  },
  {
    id: 'kernel',
    name: 'Kernel time',
    group: 'cpu',
    unit: 'percent',
    description: 'The share of time that the cores spent in the kernel.',
    measure: (_, change) => (100 * change.cpuKernel) / change.cpuTotal,
  },
  {
    id: 'load',
    name: 'Load',
    group: 'cpu',
    unit: 'count',
    description: 'Tasks that ran or waited to, averaged over a minute.',
    measure: (now) => now.load,
  },
  {
    id: 'switches',
    name: 'Context switches',
    group: 'cpu',
    unit: 'count/s',
    description: 'How often a core went from one task to another.',
    measure: (_, change) => change.contextSwitches / change.seconds,
  },
  {
    id: 'memory',
    name: 'Memory',
    group: 'memory',
    unit: 'bytes',
    description: 'Physical memory in use.',
    measure: (now) => now.memory,
  },
  {
    id: 'faults',
    name: 'Page faults',
    group: 'memory',
    unit: 'count/s',
    description: 'How often a process touched memory that was not yet mapped.',
    measure: (_, change) => change.pageFaults / change.seconds,
  },
  {
    id: 'network-in',
    name: 'Network in',
    group: 'io',
    unit: 'bytes/s',
    description: 'Received on all interfaces, loopback included.',
    measure: (_, change) => change.bytesIn / change.seconds,
  },
  {
    id: 'network-out',
    name: 'Network out',
    group: 'io',
    unit: 'bytes/s',
    description: 'Sent on all interfaces, loopback included.',
    measure: (_, change) => change.bytesOut / change.seconds,
  },
  {
    id: 'disk-writes',
    name: 'Disk writes',
    group: 'io',
    unit: 'bytes/s',
    description: 'Written to all disks.',
    measure: (_, change) => change.diskWritten / change.seconds,
  },
  {
    id: 'requests',
    name: 'Open requests',
    group: 'server',
    unit: 'count',
    description: 'API requests that this server was working on.',
    measure: (now) => now.openRequests,
  },
  {
    id: 'event-loop',
    name: 'Event loop',
    group: 'server',
    unit: 'percent',
    description: "The share of time that this server's event loop was busy.",
    measure: (_, change) => 100 * Math.min(change.eventLoopSeconds / change.seconds, 1),
  },
  {
    id: 'heap',
    name: 'Server heap',
    group: 'server',
    unit: 'bytes',
    description: "JavaScript memory in use by this server's process.",
    measure: (now) => now.heap,
  },
];

/** Every metric's value by its id, from two readings of the counters. */
export function measureAll(before, now) {
  const change = Object.fromEntries(Object.keys(now).map((key) => [key, now[key] - before[key]]));
  return Object.fromEntries(METRICS.map(({ id, measure }) => [id, measure(now, change)]));
}
