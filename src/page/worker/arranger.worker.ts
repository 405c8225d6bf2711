import { Arranger } from './arranger.ts';
import { serve } from './serve.ts';

serve(new Arranger());
