export { FitPanel } from './FitPanel.tsx';
export { TogetherPanel } from './TogetherPanel.tsx';
