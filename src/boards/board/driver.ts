import { checkDriver } from '../../diagnosis/index.ts';
import { readChips, type Driver, type HeaderFinder, type SourceFile } from '../../read/index.ts';
import { compact } from '../../workspace/index.ts';

/** A driver for each chip of some C files, with the faults in its source. */
export const readDrivers = (sources: readonly SourceFile[], findHeader: HeaderFinder): Driver[] =>
  sources
    .filter(({ name }) => !name.endsWith('.h'))
    .flatMap((source) => readChips(source, findHeader))
    .map(({ id, providers, facts, notices, own }) =>
      compact({ id, providers, faults: checkDriver(facts), notices, own }),
    );
