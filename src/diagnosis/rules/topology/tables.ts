import { isOnRpm } from '../../../core/index.ts';
import {
  allNodes,
  fileName,
  groupBy,
  isFromDevice,
  listOf,
  maxOf,
  range,
  unique,
  warning,
  type NodeDoc,
  type ProviderDoc,
} from '../../../workspace/index.ts';
import { type Finding, type Rule } from '../../finding.ts';

export const brokenBcms: Rule = (model) => {
  const { network } = model;
  const bcms = new Map(
    network.providers.flatMap((provider) => provider.bcms ?? []).map((bcm) => [`${bcm.name} ${bcm.line}`, bcm]),
  );
  return [...bcms.values()]
    .filter(({ file }) => file && !isFromDevice(model.workspace))
    .flatMap((bcm) => {
      // With keepalive it is there to hold a clock on, which needs no node.
      if (!bcm.nodes.length && !bcm.keepalive && !bcm.ignoredNodes)
        return warning(
          'empty-bcm',
          [bcm.name],
          bcm,
          `BCM ${bcm.name} has no nodes, so no vote ever reaches it.`,
          'List the nodes that it clocks, or remove it.',
        );
      return bcm.nodes
        .flatMap((name) => (bcm.enableMask ? [] : (network.docs[network.indexOf.get(name) ?? -1] ?? [])))
        .filter(({ buswidth }) => !buswidth)
        .map((node) =>
          warning(
            'no-width',
            [node.name, bcm.name],
            node,
            `${node.name} is voted through BCM ${bcm.name} but has no buswidth, which its vote is divided by.`,
            'Set .buswidth and .channels.',
          ),
        );
    });
};

const numberIn = ({ fields }: Pick<NodeDoc, 'fields'>, name: string): number => Number(fields?.[name] ?? 0);

function sharers(
  nodes: readonly NodeDoc[],
  keysOf: (node: NodeDoc) => number[],
  report: (key: number, names: string[], last: NodeDoc) => Finding,
): Finding[] {
  const uses = nodes.flatMap((node) => keysOf(node).map((key) => ({ key, node })));
  return [...groupBy(uses, ({ key }) => key)]
    .filter(([, group]) => group.length > 1)
    .map(([key, group]) =>
      report(
        key,
        group.map(({ node }) => node.name),
        group[group.length - 1].node,
      ),
    );
}

/** The RPM keeps one vote for each id. Nodes that the application processor owns send none. */
export const sharedRpmIds: Rule = ({ network }) => {
  const nodes = allNodes({
    providers: network.providers.filter(isOnRpm),
  }).filter((node) => !numberIn(node, 'qos.ap_owned'));
  return [
    ['mas', 'master'],
    ['slv', 'slave'],
  ].flatMap(([prefix, side]) =>
    sharers(
      nodes,
      (node) => [numberIn(node, `${prefix}_rpm_id`)].filter((id) => id > 0),
      (id, names, last) =>
        warning(
          'shared-rpm-id',
          names,
          last,
          `${listOf(names)} share the RPM ${side} id ${id}, so each overwrites the other's vote.`,
          `Give each its own .${prefix}_rpm_id, or -1.`,
        ),
    ),
  );
};

/** By the RPM driver's bus type: the offset of port 0's last QoS register, and the distance between ports. */
const RPM_QOS: Record<string, [number, number]> = {
  0: [0xc, 0x1000],
  1: [0x34c, 0x4000],
  2: [0x8, 0x1000],
  QCOM_ICC_NOC: [0xc, 0x1000],
  QCOM_ICC_BIMC: [0x34c, 0x4000],
  QCOM_ICC_QNOC: [0x8, 0x1000],
};
const RPMH_QOS_REGISTER = 0x8;

/** The offset of the highest QoS register that the driver writes for each port of a node. */
function qosRegisters(node: NodeDoc, provider: ProviderDoc): number[] {
  const { fields = {} } = node;
  if (provider.family === 'qcom-rpmh')
    return range(Math.min(numberIn(node, 'qosbox.num_ports'), 8)).map(
      (port) => numberIn(node, `qosbox.port_offsets[${port}]`) + RPMH_QOS_REGISTER,
    );
  const [first, stride] = RPM_QOS[String(provider.fields?.type ?? 0)] ?? [];
  const isWritten =
    provider.family === 'qcom-rpm' &&
    fields['qos.ap_owned'] &&
    fields['qos.qos_mode'] &&
    !/INVALID|^-1$/.test(String(fields['qos.qos_mode']));
  const port = numberIn(node, 'qos.qos_port');
  return isWritten && stride && port >= 0 ? [numberIn(provider, 'qos_offset') + first + stride * port] : [];
}

const hex = (value: number): string => `0x${value.toString(16)}`;

export const brokenQos: Rule = ({ network }) =>
  network.providers.flatMap((provider) => {
    const limits = [
      {
        last: numberIn(provider, 'config.max_register') || numberIn(provider, 'regmap_cfg.max_register'),
        what: 'the max_register of its regmap',
      },
      { last: (provider.registerBytes ?? 4) - 4, what: 'the reg of its device tree node' },
    ].filter(({ last }) => last > 0);
    const outside = provider.nodes.flatMap((node) => {
      const register = maxOf(qosRegisters(node, provider), (offset) => offset);
      const limit = limits.find(({ last }) => register > last);
      return limit
        ? warning(
            'qos-outside-window',
            [node.name],
            node,
            `The QoS register of ${node.name} is at ${hex(register)}, past ${limit.what} (${hex(limit.last)}).`,
            'Correct its port or offset, or widen the window.',
          )
        : [];
    });
    const shared = sharers(
      provider.nodes,
      (node) => qosRegisters(node, provider),
      (_, names, last) =>
        warning(
          'shared-qos-port',
          unique(names),
          last,
          `${listOf(names)} are on one QoS port, so the last one's settings replace the other's.`,
          'Give each its own port.',
        ),
    );
    return [...outside, ...shared];
  });

export const noSyncState: Rule = (model) =>
  [
    ...groupBy(
      isFromDevice(model.workspace) ? [] : model.network.providers.filter((provider) => provider.noSyncState),
      ({ file }) => file,
    ),
  ].map(([file, providers]) =>
    warning(
      'no-sync-state',
      providers.map(({ device }) => device),
      { file, line: providers[0].driverLine },
      `The driver ${fileName(file ?? '')} has no sync_state callback, so its nodes stay at the boot floor for ever.`,
      'Add `.sync_state = icc_sync_state`, once every device that needs a bus votes for it.',
    ),
  );
