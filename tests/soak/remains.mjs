import { setTimeout as sleep } from 'node:timers/promises';

/** The app's data. Compiled code and the engine's notes on it grow as long as it warms up. */
const DATA = /^(object|closure|regexp|number|symbol|bigint|array|.*string)$/;

async function dataBytes(devtools) {
  let json = '';
  const append = ({ chunk }) => (json += chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', append);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', append);

  const { snapshot, nodes } = JSON.parse(json);
  const fields = snapshot.meta.node_fields;
  const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
  const isData = snapshot.meta.node_types[type].map((name) => DATA.test(name));
  let bytes = 0;
  for (let i = 0; i < nodes.length; i += fields.length) {
    if (isData[nodes[i + type]]) bytes += nodes[i + size];
  }
  return bytes;
}

async function instancesOf(devtools, className) {
  const objectGroup = 'instances';
  const expression = `driver.classes.${className}.prototype`;
  const prototype = await devtools.send('Runtime.evaluate', { expression, objectGroup });
  const { objects } = await devtools.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.result.objectId,
    objectGroup,
  });
  const { result } = await devtools.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: 'function () { return this.length; }',
  });
  await devtools.send('Runtime.releaseObjectGroup', { objectGroup });
  return result.value;
}

/** What an idle page still holds after garbage collection. */
export async function countRemains({ call, devtools, collectGarbage }) {
  // A last render or abort may be due. The timers that could leak are set for minutes.
  for (let i = 0; i < 40 && (await call('timers')); i++) await sleep(50);
  // The browser's console keeps what was logged, and each failed request is.
  await devtools.send('Runtime.discardConsoleEntries');
  await collectGarbage();
  const { watched, alive } = await call('census');
  const heapBytes = await dataBytes(devtools);
  const { jsEventListeners } = await devtools.send('Memory.getDOMCounters');
  const counts = {
    timers: await call('timers'),
    listeners: jsEventListeners,
    aborters: await instancesOf(devtools, 'MagicAborter'),
    promises: await instancesOf(devtools, 'AbortablePromise'),
  };
  return { watched, alive, counts, heapBytes };
}
