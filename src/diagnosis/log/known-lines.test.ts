import { expect, test } from 'vitest';
import { file, findingsOf, open } from '../../testing/helpers.ts';

const logged = (line) => open('soc:sm8550', file(`[ 1.5] Linux version 6.12.0 (a@b)\n[ 2.5] ${line}\n`));

test.each([
  ['qcom_icc_rpm_smd_send mas 3 error -6', /does not know that id/],
  ['qcom_icc_rpm_smd_send slv 3 error -110', /did not reach the firmware/],
  ['Error sending AMC RPMH requests (-22)', /did not reach the firmware/],
  ['qnoc-sm8550 1500000.interconnect: MM1 could not find RPMh address', /cmd-db lacks/],
  ['qnoc-sm8550 1500000.interconnect: MM1 command db read error (-22)', /cmd-db lacks/],
  ['qnoc-sm8550 1500000.interconnect: failed to read command db (-22)', /cmd-db lacks/],
  ['qnoc-msm8916 400000.interconnect: rpm_smd_send failed: -110', /did not reach the firmware/],
  ['ufshcd 1d84000.ufs: of_icc_get_by_index: invalid path=-517', /had not probed yet/],
  ['ufshcd 1d84000.ufs: error finding src node: -22', /#interconnect-cells/],
  ['tegra-mc 2c00000.memory-controller: invalid ICC client ID 7', /lines around it/],
  ['dwc3 a6f8800.usb: failed to set bandwidth', /lines around it/],
])('"%s" is an error with its advice', async (line, advice) => {
  expect(findingsOf(await logged(line), 'kernel-log')).toMatchObject([
    { severity: 'warning', line: 2, advice: expect.stringMatching(advice) },
  ]);
});

test.each([
  ['qnoc-sm8550 1500000.interconnect: sync_state() pending due to 3d00000.gpu', [['sync-pending', '3d00000.gpu']]],
  ['gcc-sm8550 100000.clock-controller: sync_state() pending due to 3d00000.gpu', []],
  ['platform 3d00000.gpu: deferred probe pending', [['deferred', 'deferred probe pending']]],
  ['i2c 880000.i2c: probe failed with error -22', []],
])('"%s" is kept as %j', async (line, entries) => {
  expect((await logged(line)).log.map(({ kind, detail }) => [kind, detail])).toEqual(entries);
});
