import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Job } from './job';

/** Workers stay for the next job, and never keep the process alive. */
const workers = new Set<Worker>();

export function startedWorkers(): number {
  return workers.size;
}

/** Offers a job to workers. Each answers on its port, which closes when it has no more to say. */
export function offerJob(job: Job, workerCount: number): MessagePort[] {
  // The worker's bundle lies beside ours, but not when we run from source or inside the editor.
  const entry = typeof __dirname === 'string' && join(__dirname, 'worker.cjs');
  if (!entry || !existsSync(entry)) return [];
  const ports: MessagePort[] = [];
  try {
    while (workers.size < workerCount) startWorker(entry);
    for (const worker of [...workers].slice(0, workerCount)) {
      const { port1, port2 } = new MessageChannel();
      worker.postMessage({ job, port: port2 }, [port2]);
      ports.push(port1);
    }
  } catch {
    // A plan may be too deep to copy, or a thread refused. The main thread then does more itself.
  }
  return ports;
}

function startWorker(entry: string): void {
  const worker = new Worker(entry);
  const retire = (): boolean => workers.delete(worker);
  worker.on('error', retire).on('exit', retire).unref();
  workers.add(worker);
}
