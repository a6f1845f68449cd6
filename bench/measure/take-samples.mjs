/**
 * Each contender's samples, of every case if the workload has cases. The contenders take turns, so
 * that a drift of the machine hits all alike.
 */
export async function takeSamples(workload, { openContender, api }) {
  const { ours, against, others = [], rounds, cases } = workload;
  const names = [...new Set([...ours, ...against, ...others])];
  const samples = new Map(names.map((name) => [name, []]));

  for (let load = 0; load < rounds.loads; load++) {
    const turns = [];
    for (const name of names) turns.push({ name, tab: await openContender(workload, name) });
    for (let round = -rounds.warmUps; round < rounds.samples; round++) {
      for (const ofCase of cases?.values ?? [undefined]) {
        for (const { name, tab } of turns) {
          const sample = await workload.sample(tab, name, api, ofCase);
          if (round >= 0) samples.get(name).push({ ...sample, ofCase });
        }
      }
      turns.push(turns.shift());
    }
    for (const { tab } of turns) await tab.close();
  }
  return samples;
}
