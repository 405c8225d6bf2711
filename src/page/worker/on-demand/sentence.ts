// The first screen needs the sentence, and none of the other answers.
export { answerFor } from '../../../analysis/index.ts';
