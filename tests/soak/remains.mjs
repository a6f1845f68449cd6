import { setTimeout as sleep } from 'node:timers/promises';

/** The app's data. Compiled code and the engine's notes on it grow as long as it warms up. */
const DATA = /^(object|closure|regexp|number|symbol|bigint|array|.*string)$/;

/**
 * The bytes of the page's data. The tables of `WeakMap`s and `WeakSet`s are counted apart: V8 doubles
 * one to fit the dead keys that gather between two collections, and a collection does not shrink it.
 * A key or a value that leaks is an object of its own, and so still counts as data.
 */
export async function measureHeap(devtools) {
  let json = '';
  const append = ({ chunk }) => (json += chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', append);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', append);

  const { snapshot, nodes, edges, strings } = JSON.parse(json);
  const { node_fields: fields, node_types, edge_fields: edgeFields, edge_types } = snapshot.meta;
  const ofNode = (at, field) => nodes[at + fields.indexOf(field)];
  const ofEdge = (at, field) => edges[at + edgeFields.indexOf(field)];
  const isTable = (edge) =>
    edge_types[0][ofEdge(edge, 'type')] === 'internal' &&
    strings[ofEdge(edge, 'name_or_index')] === 'table';

  let [bytes, weakTableBytes, edge] = [0, 0, 0];
  for (let node = 0; node < nodes.length; node += fields.length) {
    const isData = DATA.test(node_types[0][ofNode(node, 'type')]);
    const isWeak = isData && /^Weak(Map|Set)$/.test(strings[ofNode(node, 'name')]);
    if (isData) bytes += ofNode(node, 'self_size');
    for (let left = ofNode(node, 'edge_count'); left--; edge += edgeFields.length) {
      if (isWeak && isTable(edge)) weakTableBytes += ofNode(ofEdge(edge, 'to_node'), 'self_size');
    }
  }
  return { heapBytes: bytes - weakTableBytes, weakTableBytes };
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
  const heap = await measureHeap(devtools);
  const { jsEventListeners } = await devtools.send('Memory.getDOMCounters');
  const counts = {
    timers: await call('timers'),
    listeners: jsEventListeners,
    aborters: await instancesOf(devtools, 'MagicAborter'),
    promises: await instancesOf(devtools, 'AbortablePromise'),
  };
  return { watched, alive, counts, ...heap };
}
