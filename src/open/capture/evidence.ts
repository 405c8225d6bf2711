import { partsOf, type Part } from '../files/formats.ts';
import { compact, withoutVoter, type ProviderDoc, type Workspace } from '../../workspace/index.ts';
import { asVendors, catalogOf, codenameAmong } from '../../boards/index.ts';

/** What a capture tells of the kernel that it is from. */
export interface Evidence {
  /** From the log's first line. */
  version?: string;
  /** Nodes are printed as name@provider, which Linux 6.12 does not do and 7.1 does. */
  dynamic: boolean;
  /** Why it is taken to be a vendor's kernel. */
  vendor?: string;
  codename?: string;
}

export function evidenceIn(parts: readonly Part[], names: readonly string[], known?: Workspace): Evidence {
  const logs = partsOf(parts, 'dmesg');
  const version = logs.find((log) => log.version)?.version;
  const codename = codenameAmong([
    ...logs.map(({ soc }) => `qcom,${soc}`),
    ...(known?.providers.map(({ compatible = '' }) => compatible) ?? []),
  ]);
  const signs = [
    partsOf(parts, 'summary').some(({ summary }) => summary.suspend) && 'the log prints the votes at each suspend',
    names.some((name) => /_crm_[hs]w_\d$/.test(name) && names.includes(withoutVoter(name))) &&
      'the capture has nodes of CRM voters',
    codename && `the chip goes by its codename, ${codename}`,
  ];
  return {
    version,
    codename,
    dynamic: names.some((name) => name.includes('@')),
    vendor: signs.find((sign) => typeof sign === 'string'),
  };
}

const seriesOf = (version = ''): string | undefined => /^\d+\.\d+/.exec(version)?.[0];

/** How well a catalog's kernel fits the evidence. */
export const preferenceFor =
  ({ version, dynamic }: Evidence, kernels: ReadonlyMap<string, string>) =>
  (soc: string): number => {
    const kernel = kernels.get(catalogOf(soc)) ?? '';
    if (version && seriesOf(kernel) === seriesOf(version)) return 2;
    return Number(dynamic && kernel.localeCompare('6.13', 'en', { numeric: true }) > 0);
  };

/** The catalog's tables, under the rules of the kernel that the capture is from. */
export function underRunningKernel(reference: Workspace, { version, vendor, dynamic }: Evidence): Workspace {
  const providers = reference.providers.map((provider): ProviderDoc => {
    if (vendor) return asVendors(provider, vendor);
    if (provider.family === 'qcom-rpm' && seriesOf(version) === '6.1')
      return { ...provider, family: 'qcom-rpm-pooled', rules: `the log is of Linux ${version}` };
    return provider;
  });
  const running =
    version ?? (vendor ? "a vendor's kernel" : dynamic ? 'a kernel newer than 6.12, by its node names' : undefined);
  return { ...reference, providers, origin: compact({ ...reference.origin, running }) };
}
