import { registerLint } from './lint/command';
import { registerMock } from './mock/command';
import { runProgram } from './program';
import { registerRun } from './run/command';
import { registerShake } from './shake/command';

// Each command loads its work only once it is chosen, so that --help never waits for the parser.
runProgram((program) => {
  program.addHelpText(
    'after',
    `
Examples:
  sparkish run -e "SELECT id, monotonically_increasing_id() FROM range(6)"
  sparkish run job.sql --table users=users.csv --partitions
  sparkish lint models/ notebooks/
  sparkish shake job.sql
  sparkish doc uuid`,
  );
  registerRun(program);
  registerLint(program);
  registerShake(program);
  registerMock(program);
  program
    .command('doc')
    .description('print the page of a function or lint rule')
    .argument('[name]', 'such as uuid, id-narrowed or choosing-a-key; without it, list them all')
    .action(async (name?: string) => (await import('./doc')).printDoc(name));
  program
    .command('lsp')
    .description('serve the language server on standard input and output')
    // Editors add flags of their own, such as --stdio.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => (await import('../server/server')).startServer());
});
