// `sparkish lint` has a bundle of its own, which is a third the size of the whole and starts sooner.
import { runProgram } from '../program';
import { registerLint } from './command';

runProgram(registerLint);
