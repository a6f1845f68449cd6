/** Each contender's samples. They take turns, so that a drift of the machine hits all alike. */
export async function takeSamples(workload, { openContender, api }) {
  const { ours, against, others = [], rounds } = workload;
  const names = [...new Set([...ours, ...against, ...others])];
  const samples = new Map(names.map((name) => [name, []]));

  for (let load = 0; load < rounds.loads; load++) {
    const turns = [];
    for (const name of names) turns.push({ name, tab: await openContender(workload, name) });
    for (let round = -rounds.warmUps; round < rounds.samples; round++) {
      for (const { name, tab } of turns) {
        const sample = await workload.sample(tab, name, api);
        if (round >= 0) samples.get(name).push(sample);
      }
      turns.push(turns.shift());
    }
    for (const { tab } of turns) await tab.close();
  }
  return samples;
}
