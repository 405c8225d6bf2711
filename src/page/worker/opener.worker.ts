import { Opener } from './opener.ts';
import { serve } from './serve.ts';

serve(new Opener());
