import { BOOT_FLOOR } from '../core/index.ts';
import { control, node, path, reads, type Lesson } from './lesson.ts';

const CAMERA = 'Camera/memory';
const DISPLAY = 'ae00000.display-subsystem/mdp0-mem';
const CPU = 'CPU/memory';
const EXIT = 'qns_mem_noc_hf';
const MEMORY_PROVIDER = 'interconnect-1';
const AUDIO_PROVIDER = '7e40000.interconnect';

export const bottleneck: Lesson = {
  id: 'bottleneck',
  title: 'Find and relieve a bottleneck',
  opens: 'example:sm8550-camera',
  steps: [
    {
      text: 'This is a real phone chip, the SM8550, with made-up votes for filming. One node is asked for more than its assumed limit.',
      task: 'Select the node that is over its limit. The status at the top leads to it.',
      needsDetails: true,
      pointsAt: control('status'),
      goal: { selected: node(EXIT) },
      because: 'The details under the graph show its arithmetic: demand against ceiling.',
    },
    {
      text: 'Only the paths that cross a node can relieve it.',
      task: 'Switching off which consumer would make everything fit?',
      setup: {},
      pointsAt: node(EXIT),
      quiz: {
        answers: [
          { text: 'GPU', holds: [{ saturated: 0 }], supposing: { votes: { 'GPU/memory': { avg: 0, peak: 0 } } } },
          { text: 'Display', holds: [{ saturated: 0 }], supposing: { votes: { [DISPLAY]: { avg: 0, peak: 0 } } } },
          { text: 'Video', holds: [{ saturated: 0 }], supposing: { votes: { 'Video/memory': { avg: 0, peak: 0 } } } },
        ],
      },
      because: 'Display shares this node with the camera. The other two reach memory by other ways.',
    },
    {
      text: 'The mark on a slider shows where its headroom ends.',
      task: "Lower Display's avg until nothing is over its limit, but keep at least 8 GB/s of it, and leave the camera alone.",
      setup: {},
      pointsAt: path(DISPLAY),
      goal: {
        state: [
          { saturated: 0 },
          { path: DISPLAY, avgAtLeast: 8_000_000, avgAtMost: 14_000_000 },
          { path: CAMERA, avgAtLeast: 20_000_000 },
        ],
      },
      because: 'That is one cure: ask for less, with fewer layers or a lower refresh rate.',
    },
    {
      text: 'The votes are back as they were. The ceiling of this node is only assumed, because the kernel does not know it.',
      task: 'In the details, give the node a ceiling at which both votes fit.',
      needsDetails: true,
      setup: {},
      pointsAt: node(EXIT),
      goal: { state: [{ saturated: 0 }, { node: EXIT, figure: 'avg', atLeast: 35_000_000 }] },
      because: 'That is the other cure. On a real design, take the ceiling from the clock plan.',
    },
  ],
};

export const sleep: Lesson = {
  id: 'sleep',
  title: 'Tags, buckets and sleep',
  opens: 'example:sm8550-camera',
  steps: [
    {
      text: 'Qualcomm chips keep three sets of votes, called buckets: active for now, wake for when the CPUs wake, and sleep for while they are down.',
      task: 'Switch the power state above the graph to sleep: "CPUs asleep".',
      setup: { scenario: 'idle' },
      pointsAt: control('bucket'),
      goal: { state: [{ bucket: 'sleep' }] },
      because: 'The graph now shows only what stays on while the CPUs sleep.',
    },
    {
      text: "A path's tag chooses its buckets: 1 is active, 2 is wake and 4 is sleep. Both paths that vote here have tag 0.",
      task: 'Who keeps the memory (ebi) on in sleep?',
      setup: { scenario: 'idle', bucket: 'sleep' },
      pointsAt: node('ebi'),
      quiz: {
        answers: [
          { text: 'Nobody: tag 0 chooses no bucket', holds: [{ node: 'ebi', heldBy: [] }] },
          { text: 'Only Display', holds: [{ node: 'ebi', heldBy: [DISPLAY] }] },
          { text: 'Display and the CPU', holds: [{ node: 'ebi', heldBy: [DISPLAY, CPU] }] },
        ],
      },
      because: 'Tag 0 means every bucket, so an untagged vote never sleeps.',
    },
    {
      text: 'A sleeping CPU reads no memory, but the display must go on showing its picture.',
      task: "In the CPU's details (⋯), set its tag to 3 (active and wake), so that only Display holds the memory in sleep.",
      pointsAt: path(CPU),
      goal: { state: [{ bucket: 'sleep' }, { node: 'ebi', heldBy: [DISPLAY] }, { path: CPU, avgAtLeast: 1 }] },
      because: 'The hardware drops that vote by itself when the CPUs go down.',
    },
    {
      text: 'Any vote in the sleep bucket, however small, keeps the memory from resting.',
      task: 'Turn the screen off: switch off the path of Display, in its details (⋯).',
      pointsAt: path(DISPLAY),
      goal: { state: [{ bucket: 'sleep' }, { node: 'ebi', heldBy: [] }] },
      because: 'That is icc_disable. On a capture of a real device, iccscope names whoever forgot it.',
    },
  ],
};

export const bootFloor: Lesson = {
  id: 'boot-floor',
  title: 'The boot floor and 2147483647',
  opens: 'example:sm8550-camera',
  steps: [
    {
      text: 'At boot, devices may be running whose drivers have not voted yet. Lowering a bus then could starve them.',
      task: 'The highest peak on the memory (ebi) is 622 MB/s. What does its peak read during boot?',
      setup: { scenario: 'idle' },
      pointsAt: node('ebi'),
      quiz: {
        supposing: { booting: true },
        answers: [
          { text: '0', holds: reads('ebi', 'peak', 0) },
          { text: '622080', holds: reads('ebi', 'peak', 622_080) },
          { text: '2147483647', holds: reads('ebi', 'peak', BOOT_FLOOR) },
        ],
      },
      because: 'That is the largest signed 32-bit number. The framework holds every node at it, as a floor.',
    },
    {
      text: 'The floor stays until every provider has had its sync_state call.',
      task: 'Switch to the time before sync_state: "During start-up".',
      pointsAt: control('booting'),
      goal: { state: [{ booting: true }] },
      because: 'Every node in use is pinned at maximum, whatever its votes.',
    },
    {
      text: 'A provider gets sync_state only when all its consumers have probed. One device with no driver or firmware blocks it for ever.',
      task: 'Select the memory, and read why it is pinned.',
      needsDetails: true,
      pointsAt: node('ebi'),
      goal: { selected: node('ebi'), state: [{ booting: true }] },
      because: 'If you see this number on a device long after boot, look in dmesg for "sync_state() pending due to".',
    },
    {
      text: 'Suppose that the last driver has now probed.',
      task: 'Switch back to "After start-up".',
      pointsAt: control('booting'),
      goal: { state: [{ booting: false }] },
      because:
        'Each node falls to what is asked of it. A node without votes falls to zero, which exposes any driver that forgot to vote.',
    },
  ],
};

export const deviceTree: Lesson = {
  id: 'device-tree',
  title: 'From the device tree to a path',
  opens: 'example:sm8550-camera',
  steps: [
    {
      text: 'Drivers do not name nodes. A device\'s "interconnects" property lists its endpoints, each as a provider, an index in that provider, and here a tag.',
      task: "Open Display's details (⋯), select its path, and look at its device tree property under the graph.",
      needsDetails: true,
      pointsAt: path(DISPLAY),
      goal: { selected: path(DISPLAY) },
      because:
        'Two endpoints make one path, and interconnect-names gives the name that the driver passes to of_icc_get.',
    },
    {
      text: 'Providers are drivers too, and they probe in no fixed order. Here mc-virt, which holds the memory, has not probed yet, nor has lpass-ag-noc.',
      task: 'What does of_icc_get give the display driver now?',
      setup: { unprobed: [MEMORY_PROVIDER, AUDIO_PROVIDER] },
      pointsAt: node('qns_llcc'),
      quiz: {
        answers: [
          { text: 'A path that ends at the cache', holds: [{ path: DISPLAY, resolves: true }] },
          { text: '-EPROBE_DEFER (-517)', holds: [{ path: DISPLAY, resolves: false }] },
        ],
      },
      because: 'There are no half paths. The display driver backs off, and the kernel tries it again later.',
    },
    {
      text: 'Each time another driver probes, deferred devices get a new try.',
      task: 'Let the provider probe that the display is waiting for.',
      pointsAt: path(DISPLAY),
      actions: [
        { text: 'Probe lpass-ag-noc', setup: { unprobed: [MEMORY_PROVIDER] } },
        { text: 'Probe mc-virt', setup: { unprobed: [AUDIO_PROVIDER] } },
      ],
      goal: { state: [{ path: DISPLAY, resolves: true }] },
      because:
        'A path needs only the providers on its route. A -517 in dmesg that never goes away means that one of them is missing.',
    },
  ],
};
