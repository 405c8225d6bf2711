export interface Term {
  name: string;
  meaning: string;
  /** How it appears in running text, where it should link to its entry. */
  pattern?: RegExp;
}

export const TERMS: Term[] = [
  {
    name: 'Average',
    pattern: /\bAverage\b|\bsummed average\b/,
    meaning: 'The bandwidth that a consumer moves over time. On a node, the averages of all requests add up.',
  },
  {
    name: 'BCM',
    pattern: /\bBCM\b/,
    meaning:
      'Bus Clock Manager: a Qualcomm hardware block that turns the votes on a group of nodes into a clock. Its units come from the cmd-db.',
  },
  {
    name: 'Boot floor',
    pattern: /\bboot floor\b/,
    meaning:
      'The value, usually 2147483647, at which nodes are held until sync_state, so that no device starves before its driver has voted.',
  },
  { name: 'Bottleneck', pattern: /\bbottleneck\b/, meaning: "The most utilised node on a path's route." },
  {
    name: 'Bucket',
    pattern: /\bin sleep\b|\bbucket\b/,
    meaning:
      'One of the sets of votes that a Qualcomm chip keeps: active (now), wake (when the CPUs wake) and sleep (while they are down).',
  },
  {
    name: 'Ceiling',
    pattern: /\bceiling\b|\bassumed\b/,
    meaning:
      'The highest clock or the capacity of a node. The kernel does not know it, so it is set by you, derived from operating points, or assumed.',
  },
  {
    name: 'cmd-db',
    pattern: /\bcmd-db\b/,
    meaning: "Qualcomm firmware's table of resources, at /sys/kernel/debug/cmd-db. It gives each BCM's unit and width.",
  },
  { name: 'Consumer', meaning: 'A device whose driver asks for bandwidth.' },
  { name: 'Endpoint', meaning: 'The first or the last node of a path.' },
  {
    name: 'Headroom',
    pattern: /\bHeadroom\b/,
    meaning: 'How much more a path could ask before a node of its route saturates. The mark on its slider shows it.',
  },
  { name: 'Link', meaning: 'A one-way connection from a node to the next.' },
  { name: 'Node', meaning: 'A port of a provider.' },
  {
    name: 'Operating point',
    pattern: /\boperating point\b|\bOPP\b/,
    meaning:
      'OPP: one of the speeds that the device tree allows a device, often with the bandwidth that it then needs.',
  },
  { name: 'Path', meaning: 'The chain of nodes between two endpoints that a consumer holds, with its vote.' },
  { name: 'Peak', pattern: /\bPeak\b/, meaning: 'How fast a burst must go. On a node, only the highest peak counts.' },
  {
    name: 'Pinned',
    pattern: /\bpinned\b/,
    meaning: 'Held at maximum by the boot floor, or by a vote of 2147483647 or more.',
  },
  {
    name: 'Probe deferral',
    pattern: /-EPROBE_DEFER/,
    meaning: 'Error -517: something that a driver needs is not there yet, and the kernel will try the driver again.',
  },
  {
    name: 'Provider',
    meaning: 'One interconnect of the chip, such as a network-on-chip (NoC), and its driver. Drawn as a card.',
  },
  { name: 'Saturated', meaning: 'Asked for more than its ceiling. Votes are requests, not measured traffic.' },
  {
    name: 'sync_state',
    pattern: /\bsync_state\b/,
    meaning:
      "The call that a provider gets once all its consumers have probed. After every provider's, the boot floor is lifted.",
  },
  {
    name: 'Tag',
    meaning:
      'A number on a path that its providers interpret. On Qualcomm chips its bits choose the buckets, and 0 means all of them.',
  },
  { name: 'Vote', meaning: 'The average and the peak that a consumer asks of a path with icc_set_bw, in kB/s.' },
];
