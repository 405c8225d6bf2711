/** The package's `iccscope/core`: the framework alone, for Node or a browser. See docs/library.md. */
export { bulkDisable, bulkEnable, bulkGet, bulkPut, bulkSetBw } from './bulk.ts';
export { FAMILIES, type FamilyId } from './families/index.ts';
export { Framework } from './framework.ts';
export type { IccNode, IccPath, IccProvider, NodeSpec, ProviderHooks } from './types.ts';
