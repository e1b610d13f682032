import { fork, type ChildProcess } from 'node:child_process';
import { failure, type Failure } from '../protocol';
import type { Job, JobResult } from './job';

export const CANCELLED = failure('CANCELLED', 'The run was stopped.');

/** Time for a new process to load, which is not the query's. */
const START_SECONDS = 30;

/**
 * Runs jobs one at a time in a child process. Unlike a thread, a process can be stopped at any
 * point and can run out of memory without taking the server with it.
 */
export class JobRunner {
  private child?: { process: ChildProcess; megabytes: number };
  private queue: Promise<unknown> = Promise.resolve();

  /** @param entry The bundle of jobs/main.ts. */
  constructor(private readonly entry: string) {}

  run(job: Job, megabytes: number, signal?: AbortSignal): Promise<JobResult> {
    const result = this.queue.then(() =>
      signal?.aborted ? CANCELLED : this.runNow(job, megabytes, signal),
    );
    this.queue = result;
    return result;
  }

  stop(): void {
    this.child?.process.kill('SIGKILL');
    this.child = undefined;
  }

  private runNow(job: Job, megabytes: number, signal?: AbortSignal): Promise<JobResult> {
    const child = this.childWith(megabytes);
    return new Promise((resolve) => {
      const finish = (result: JobResult): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        child.off('message', receive).off('exit', exited).off('error', broke);
        resolve(result);
      };
      const abandon = (reason: Failure): void => {
        this.stop();
        finish(reason);
      };
      const expire = (): void => abandon(outOfTime(job));
      const cancel = (): void => abandon(CANCELLED);
      const broke = ({ message }: Error): void => abandon(failure('SPARKISH_INTERNAL_ERROR', message));
      const exited = (code: number | null): void =>
        code === 1 ? broke(new Error('The query process failed.')) : abandon(outOfMemory(megabytes));
      const receive = (message: JobResult | 'started'): void => {
        if (message !== 'started') return finish(message);
        clearTimeout(timer);
        timer = setTimeout(expire, job.seconds * 1000);
      };
      let timer = setTimeout(expire, START_SECONDS * 1000);
      signal?.addEventListener('abort', cancel);
      child.on('message', receive).on('exit', exited).on('error', broke).send(job);
    });
  }

  private childWith(megabytes: number): ChildProcess {
    if (this.child?.megabytes === megabytes && this.child.process.connected) return this.child.process;
    this.stop();
    const process = fork(this.entry, [String(megabytes)], {
      execArgv: [`--max-old-space-size=${megabytes}`],
      serialization: 'advanced',
      // The server's own standard output carries the protocol.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child = { process, megabytes };
    return process;
  }
}

function outOfTime({ seconds, action }: Job): Failure {
  const setting = action.kind === 'preview' ? 'previewSeconds' : 'runSeconds';
  return failure(
    'SPARKISH_LIMIT_EXCEEDED',
    `Stopped at the time limit of ${seconds} s.`,
    `Try it on less data, or raise sparkish.${setting}.`,
  );
}

function outOfMemory(megabytes: number): Failure {
  return failure(
    'SPARKISH_LIMIT_EXCEEDED',
    `Stopped at the memory limit of ${megabytes} MB.`,
    'Try it on less data, or raise sparkish.memoryMegabytes.',
  );
}
