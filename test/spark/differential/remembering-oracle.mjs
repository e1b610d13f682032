import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { startOracle } from '../oracle.mjs';

/** Spark, started only for a script whose answer is not in the file yet. */
export function rememberingOracle(file) {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  const answers = new Map(lines.map((line) => JSON.parse(line)));
  let oracle;
  return {
    /** Gives the report of the script's last statement. */
    async answer(script) {
      const key = script.join(';\n');
      if (!answers.has(key)) {
        oracle ??= startOracle();
        answers.set(key, (await oracle.run(script)).at(-1));
        mkdirSync(dirname(file), { recursive: true });
        appendFileSync(file, `${JSON.stringify([key, answers.get(key)])}\n`);
      }
      return answers.get(key);
    },
    stop: () => oracle?.stop(),
  };
}
