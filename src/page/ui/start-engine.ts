import { engine } from '../worker/services.ts';

// The first import of the page, since a worker is slow to start and nothing else should come before it.
engine.warmUp();
