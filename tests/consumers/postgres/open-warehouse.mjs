import { until } from '../../e2e/support/until.mjs';

/** A report waits for a lock that the test holds, so it lasts exactly as long as the test wants. */
const SCHEMA = `
  CREATE SEQUENCE begun;
  CREATE TABLE finished (region text);
  CREATE FUNCTION sales_report(text) RETURNS TABLE (region text) LANGUAGE sql AS $$
    SELECT nextval('begun');
    SELECT pg_advisory_xact_lock_shared(1);
    INSERT INTO finished VALUES ($1) RETURNING region;
  $$;
  SELECT pg_advisory_lock(1);
`;

const RUNNING = `
  SELECT pid FROM pg_stat_activity WHERE state = 'active' AND query LIKE 'SELECT * FROM sales_report%'
`;

/** The test's own view of the database, through a connected `client` of `pg`. */
export async function openWarehouse(client) {
  const column = async (text) => (await client.query({ text, rowMode: 'array' })).rows.flat();
  const running = () => column(RUNNING);
  const untilNone = () => until(running, []);
  await client.query(SCHEMA);

  return {
    /** The process IDs of the reports in `pg_stat_activity`. */
    running,
    untilNone,
    /** Waits until `count` reports wait for the lock. */
    untilRunning: (count) =>
      until(async () => (await column(`${RUNNING} AND wait_event = 'advisory'`)).length, count),
    /** How many reports have begun since `reset()`. */
    begun: async () => (await column('SELECT last_value::int - 1 FROM begun'))[0],
    /** Lets the running reports end, and gives the regions of all that reached their end. */
    async finish() {
      await client.query('SELECT pg_advisory_unlock(1)');
      await untilNone();
      await client.query('SELECT pg_advisory_lock(1)');
      return column('SELECT region FROM finished');
    },
    async reset() {
      await this.finish();
      await client.query("DELETE FROM finished; SELECT setval('begun', 1)");
    },
  };
}
