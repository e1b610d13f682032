import { Command, CommanderError } from 'commander';
import { description, version } from '../../../../../package.json';
import { classify, measureHeapWith } from '@sparkish/language/foundation';
import { lastingHeapBytes } from '../../engine/data/memory';
import { printError } from './diagnostics';
import { removeDraftsOnSignals } from './process/signals';
import { EXIT_USAGE, onOutputFailure, print } from './terminal';

/** Runs the command that the arguments choose, among those that `register` adds. */
export function runProgram(register: (program: Command) => void): void {
  process.stdout.on('error', onOutputFailure);
  // With nowhere to tell of it, a failure to write a note must not end the work or change its status.
  process.stderr.on('error', () => undefined);
  removeDraftsOnSignals();
  measureHeapWith(lastingHeapBytes);

  const program = new Command('sparkish')
    .description(description)
    .version(version)
    .configureOutput({ writeOut: (text) => void print(text) })
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  register(program);
  program.parseAsync().catch((failure: unknown) => {
    const printedByCommander = failure instanceof CommanderError;
    if (!printedByCommander) printError(classify(failure));
    process.exitCode = printedByCommander && failure.exitCode === 0 ? 0 : EXIT_USAGE;
  });
}
