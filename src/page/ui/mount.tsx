import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { FEATURES } from './features.ts';
import { register } from './common/feature.ts';

FEATURES.forEach(register);

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
