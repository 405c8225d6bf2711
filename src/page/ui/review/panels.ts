export { ClocksPanel } from './ClocksPanel.tsx';
export { FindingsPanel } from './FindingsPanel.tsx';
export { InputPanel } from './InputPanel.tsx';
export { NodesPanel, PathsPanel } from './ReportPanels.tsx';
export { ScenariosPanel } from './ScenariosPanel.tsx';
