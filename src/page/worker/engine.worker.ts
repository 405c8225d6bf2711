import { Engine } from './engine.ts';
import { serve } from './serve.ts';

serve(new Engine());
