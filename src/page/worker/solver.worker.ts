import { serve } from './serve.ts';
import { Solver } from './solver.ts';

serve(new Solver());
