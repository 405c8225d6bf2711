import { byName, peakOnly, type ConsumerModel } from '../model.ts';

export const dwc3: ConsumerModel = {
  compatibles: /^qcom,(?:snps-)?dwc3$/,
  kind: 'usb',
  title: () => 'USB',
  pathNames: ['usb-ddr', 'apps-usb'],
  neededNames: () => ['usb-ddr', 'apps-usb'],
  source: 'drivers/usb/dwc3/dwc3-qcom.c',
  modes: ({ speed = 3 }) => [
    {
      name: speed < 3 ? 'High Speed' : 'SuperSpeed',
      vote: byName({
        'usb-ddr': speed < 3 ? { avg: 240_000, peak: 700_000 } : { avg: 1_000_000, peak: 2_500_000 },
        'apps-usb': peakOnly(40_000),
      }),
      formula: "The vote follows the controller's maximum-speed, whatever is plugged in, until it suspends",
    },
  ],
};
