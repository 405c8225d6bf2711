/** Where the sales names of names.ts were read, and the part numbers that each source names. */
const SOURCES: [source: string, parts: string][] = [
  [
    "cpufetch's table of SoCs",
    `msm8909 msm8916 msm8929 msm8937 msm8939 msm8953 msm8974pro msm8976 msm8996 msm8996pro sc8280xp sdm630 sdm636
     sdm660 sdm670 sdm845 sdm850 sm4250 sm6115 sm6350 sm7125 sm7150 sm7225 sm8150 sm8250 sm8350 sm8450 sm8550 sm8650
     imx8mm imx8mn imx8mp tegra20 tegra30 tegra124 tegra132 tegra194 tegra234`,
  ],
  ["the LineageOS wiki's device pages", 'msm8974 sm6375 sm7325 sm8250-ac sm8750'],
  ["the woa-msmnile project's table of Qualcomm codenames", 'sc7180 sc8180x sda660'],
  ["the list of chips in PDCSolver's manual", 'sc7280'],
  ["Trusted Firmware-A's page on the MSM8916", 'apq8016'],
  ["Linaro's patches for the chip's PHYs on the kernel's mailing list", 'x1e80100'],
  ["the patches for the Acer Swift Go Pro AI on the kernel's mailing list", 'x1e78100'],
  ["the address of Qualcomm's page for the chip, as the RM551E-GL project cites it", 'sdx75'],
  ["QManager's table of Quectel modems", 'sdx55 sdx65'],
  ["Linux's bindings/clock/imx8m-clock.yaml", 'imx8mq'],
  ["Linux's drivers/soc/mediatek/mtk-socinfo.c", 'mt8183 mt8195'],
  ["Linux's bindings/arm/tegra.yaml", 'p2972-0000 p3668-0000 p3668-0001 p3701-0000 p3701-0008 p3767-0000 p3767-0005'],
];

export const SALES_NAME_SOURCES: ReadonlyMap<string, string> = new Map(
  SOURCES.flatMap(([source, parts]) => parts.split(/\s+/).map((part) => [part, source] as const)),
);
