import { describe, expect, test } from 'vitest';
import { design, findingsOf } from '../../../testing/helpers.ts';

const nodesWith = (fields) => Object.entries(fields).map(([name, own]) => ({ name, links: [], fields: own }));

describe("the kernel's log", () => {
  const entry = (kind, device, detail = 'deferred probe pending') => ({ kind, device, detail });
  const providers = [
    {
      device: 'rpm',
      family: 'qcom-rpm',
      nodes: nodesWith({ zero: {}, three: { mas_rpm_id: 3, slv_rpm_id: -1 }, bare: undefined }),
    },
    {
      device: 'rpmh',
      nodes: nodesWith({ ebi: { mas_rpm_id: 3 } }),
      bcms: [
        { name: 'MC0', nodes: ['ebi'] },
        { name: 'SH0', nodes: ['llcc'] },
      ],
    },
  ];
  const paths = [
    { id: 'p', device: 'ufs', name: 'ufs-ddr', src: 'ebi', dst: 'ebi' },
    { id: 'q', device: 'usb', src: 'ebi', dst: 'ebi' },
  ];
  const logged = (...log) => findingsOf(design([], [], { providers, paths, log }), 'kernel-log');

  test.each([
    ['qcom_icc_rpm_smd_send mas 3 error -6', ['three'], /Master 3/],
    ['qcom_icc_rpm_smd_send slv 0 error -6', ['zero'], /Slave 0/],
    ['MC0 could not find RPMh address', ['ebi'], /serves ebi/],
    ['icc_set_bw() failed on path ufs-ddr (-22)', ['ufs'], /belongs to ufs/],
    ['Error sending AMC RPMH requests (-110)', [], /voter/],
    ['something else', [], /else"\.$/],
  ])('"%s" is about %j', (detail, names, message) => {
    expect(logged(entry('error', '', detail))).toMatchObject([
      { severity: 'warning', subjects: names, message: expect.stringMatching(message) },
    ]);
  });

  test('a repeat is counted, and a deferred probe matters for a consumer or a blocker', () => {
    const found = logged(
      entry('deferred', 'ufs'),
      entry('deferred', 'ufs'),
      entry('deferred', 'gpu'),
      entry('deferred', 'led'),
      entry('sync-pending', 'usb', 'gpu'),
      entry('error', 'noc', 'led'),
    );
    expect(found.map(({ severity, subjects: [device] }) => `${severity} ${device}`)).toEqual([
      'warning noc',
      'note ufs',
      'note gpu',
    ]);
    expect(found[1]).toMatchObject({
      message: expect.stringMatching(/2 times.*ufs-ddr/),
      advice: expect.stringContaining('sync_state'),
    });
    expect(found[0].advice).not.toContain('sync_state');
  });
});
