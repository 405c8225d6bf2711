import './start-engine.ts';
import '@fontsource/inter/latin-400.css';
import '@fontsource/inter/latin-600.css';
import './styles/index.css';
import { openAtStart } from '../state/opening.ts';
import { startStores } from '../state/start.ts';
import { EMBEDDED_SLIDERS } from '../state/view.ts';
import { arranger, IS_STANDALONE, opener } from '../worker/services.ts';

/** Starting the other workers, and keeping the site for offline use, must not compete with the first screen. */
const AFTER_FIRST_SCREEN_MS = 2000;

startStores();
if (IS_STANDALONE) void import('./embedded.ts').then(({ openEmbedded }) => openEmbedded());
else void openAtStart();

// The engine is already at work while React loads.
void import('./mount.tsx');

setTimeout(() => [opener, arranger].forEach((service) => service.warmUp()), AFTER_FIRST_SCREEN_MS);
if (import.meta.env.PROD && !IS_STANDALONE && !EMBEDDED_SLIDERS) {
  setTimeout(
    () => void navigator.serviceWorker?.register('service-worker.js').catch(() => undefined),
    AFTER_FIRST_SCREEN_MS,
  );
}
