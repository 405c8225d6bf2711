import type { Model } from '../../../analysis/index.ts';
import { isOnRpm } from '../../../core/index.ts';
import {
  allNodes,
  groupBy,
  listOf,
  maxOf,
  range,
  unique,
  type NodeDoc,
  type Place,
  type ProviderDoc,
} from '../../../workspace/index.ts';
import { placeOf, type Rule } from '../../rule.ts';

const numberIn = ({ fields }: Pick<NodeDoc, 'fields'>, name: string): number => Number(fields?.[name] ?? 0);

/** The keys that are used more than once, each with its users and the place of the last. */
function sharedKeys(
  nodes: readonly NodeDoc[],
  keysOf: (node: NodeDoc) => number[],
): { key: number; names: string[]; place: Place }[] {
  const uses = nodes.flatMap((node) => keysOf(node).map((key) => ({ key, node })));
  return [...groupBy(uses, ({ key }) => key)]
    .filter(([, group]) => group.length > 1)
    .map(([key, group]) => ({
      key,
      names: group.map(({ node }) => node.name),
      place: placeOf(group[group.length - 1].node),
    }));
}

const RPM_ID_FIELDS = { master: 'mas_rpm_id', slave: 'slv_rpm_id' };

export const sharedRpmId: Rule<Model> = {
  id: 'shared-rpm-id',
  severity: 'warning',
  explanation: "Two nodes have one RPM id. The RPM keeps one vote for each id, so each overwrites the other's.",
  check({ network }) {
    const onRpm = allNodes({ providers: network.providers.filter(isOnRpm) });
    // Nodes that the application processor owns send no vote to the RPM.
    const senders = onRpm.filter((node) => !numberIn(node, 'qos.ap_owned'));
    return Object.entries(RPM_ID_FIELDS).flatMap(([side, field]) =>
      sharedKeys(senders, (node) => [numberIn(node, field)])
        .filter(({ key }) => key > 0)
        .map(({ key, names, place }) => ({
          subjects: names,
          message: `${listOf(names)} share the RPM ${side} id ${key}, so each overwrites the other's vote.`,
          advice: `Give each its own .${field}, or -1.`,
          ...place,
        })),
    );
  },
};

/** The RPM driver's bus types, in the order of their numbers: port 0's last QoS register, and the distance between ports. */
const RPM_BUSES = [
  { name: 'QCOM_ICC_NOC', lastRegister: 0xc, stride: 0x1000 },
  { name: 'QCOM_ICC_BIMC', lastRegister: 0x34c, stride: 0x4000 },
  { name: 'QCOM_ICC_QNOC', lastRegister: 0x8, stride: 0x1000 },
];
const RPMH_QOS_REGISTER = 0x8;
/** More than any real node has. It keeps a wild count from costing time. */
const MOST_RPMH_PORTS = 8;
const REGISTER_BYTES = 4;

/** The offset of the highest QoS register that the driver writes for each port of a node. */
function qosRegisters(node: NodeDoc, provider: ProviderDoc): number[] {
  if (provider.family === 'qcom-rpmh')
    return range(Math.min(numberIn(node, 'qosbox.num_ports'), MOST_RPMH_PORTS)).map(
      (port) => numberIn(node, `qosbox.port_offsets[${port}]`) + RPMH_QOS_REGISTER,
    );
  if (provider.family !== 'qcom-rpm') return [];
  // Without its header, the type is only a name.
  const type = provider.fields?.type ?? 0;
  const bus = RPM_BUSES.find(({ name }, number) => type === name || type === number);
  const mode = node.fields?.['qos.qos_mode'];
  const isWritten = node.fields?.['qos.ap_owned'] && mode && !/INVALID|^-1$/.test(String(mode));
  const port = numberIn(node, 'qos.qos_port');
  return isWritten && bus && port >= 0 ? [numberIn(provider, 'qos_offset') + bus.lastRegister + bus.stride * port] : [];
}

const hex = (value: number): string => `0x${value.toString(16)}`;

export const qosOutsideWindow: Rule<ProviderDoc> = {
  id: 'qos-outside-window',
  severity: 'warning',
  explanation:
    "A QoS register lies past the regmap's end, or past the provider's reg, so the node's priority is not set as the table says.",
  check(provider) {
    const limits = [
      {
        last: numberIn(provider, 'config.max_register') || numberIn(provider, 'regmap_cfg.max_register'),
        what: 'the max_register of its regmap',
      },
      { last: (provider.registerBytes ?? 0) - REGISTER_BYTES, what: 'the reg of its device tree node' },
    ].filter(({ last }) => last > 0);
    return provider.nodes.flatMap((node) => {
      const register = maxOf(qosRegisters(node, provider), (offset) => offset);
      const limit = limits.find(({ last }) => register > last);
      if (!limit) return [];
      return {
        subjects: [node.name],
        message: `The QoS register of ${node.name} is at ${hex(register)}, past ${limit.what} (${hex(limit.last)}).`,
        advice: 'Correct its port or offset, or widen the window.',
        ...placeOf(node),
      };
    });
  },
};

export const sharedQosPort: Rule<ProviderDoc> = {
  id: 'shared-qos-port',
  severity: 'warning',
  explanation: "Two nodes are on one QoS port, so the last one's settings replace the other's.",
  check: (provider) =>
    sharedKeys(provider.nodes, (node) => qosRegisters(node, provider)).map(({ names, place }) => ({
      subjects: unique(names),
      message: `${listOf(names)} are on one QoS port, so the last one's settings replace the other's.`,
      advice: 'Give each its own port.',
      ...place,
    })),
};
