// The console's commands, and stepping through a call.
export { CLIENT_FILES, COMMANDS, DEBUGFS_FILES } from './commands.ts';
export { Interpreter, type Answer } from './interpreter.ts';
export { Running } from './session.ts';
export { stepThrough, type CallToStep, type Step } from './steps.ts';
