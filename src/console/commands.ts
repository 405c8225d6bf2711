/** What the interpreter takes, for its help and for completion. */
export const COMMANDS = new Map([
  ['get', 'HANDLE DEVICE SRC DST'],
  ['set', 'HANDLE AVG PEAK'],
  ['enable', 'HANDLE'],
  ['disable', 'HANDLE'],
  ['tag', 'HANDLE TAG'],
  ['put', 'HANDLE'],
  ['sync', ''],
  ['state', ''],
  ['handles', ''],
  ['cat', 'FILE'],
  ['echo', 'VALUE > FILE'],
  ['printf', '%s VALUE > FILE'],
  ['cd', 'FOLDER'],
  ['ls', ''],
  ['help', ''],
]);

export const CLIENT_FILES = ['src_node', 'dst_node', 'get', 'avg_bw', 'peak_bw', 'tag', 'commit'];
export const DEBUGFS_FILES = ['interconnect_summary', 'interconnect_graph'];
