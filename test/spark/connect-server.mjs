import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { startSparkJvm } from './jvm.mjs';

/** Starts listening on a free loopback port, and gives the port. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A real Spark Connect server on loopback. */
export async function startConnectServer(settings = {}) {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), 'close');

  const { jvm, stop } = startSparkJvm('org.apache.spark.sql.connect.service.SparkConnectServer', {
    'spark.connect.grpc.binding.address': '127.0.0.1',
    'spark.connect.grpc.binding.port': port,
    ...settings,
  });
  for await (const line of createInterface({ input: jvm.stdout })) {
    if (!line.includes('Spark Connect server started')) continue;
    jvm.stdout.resume();
    return { port, stop };
  }
  throw new Error('The Spark Connect server ended before it was ready.');
}

/**
 * Passes a client's connection on to the server. `shouldCut` sees every piece that has passed,
 * and can have the connection cut there.
 */
export function relay(client, port, shouldCut = () => false) {
  const server = connect(port, '127.0.0.1');
  const cut = () => [client, server].forEach((socket) => socket.destroy());
  for (const [from, to, direction] of [
    [client, server, 'up'],
    [server, client, 'down'],
  ]) {
    from
      .on('error', cut)
      .on('close', () => to.end())
      .pipe(to);
    from.on('data', (bytes) => shouldCut(direction, bytes) && setImmediate(cut));
  }
}
