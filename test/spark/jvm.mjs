import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sparkHome } from '../../scripts/peers.mjs';
import { CASES_FOLDER } from '../support/cases.mjs';

// What spark-submit opens for Spark, which reaches into the JDK.
const OPENED_PACKAGES = [
  ...['lang', 'lang.invoke', 'lang.reflect', 'io', 'net', 'nio'].map((name) => `java.${name}`),
  ...['util', 'util.concurrent', 'util.concurrent.atomic'].map((name) => `java.${name}`),
  ...['nio.ch', 'nio.cs', 'security.action', 'util.calendar'].map((name) => `sun.${name}`),
];

/** Starts a JVM with Spark on loopback, in the folder that the cases' paths are relative to. */
export function startSparkJvm(main, settings = {}) {
  const home = sparkHome();
  const scratch = mkdtempSync(join(tmpdir(), 'sparkish-spark-'));
  const properties = {
    'file.encoding': 'UTF-8',
    'user.timezone': 'UTC',
    'io.netty.tryReflectionSetAccessible': true,
    'log4j2.configurationFile': join(import.meta.dirname, 'log4j2.properties'),
    'spark.master': 'local[2]',
    'spark.ui.enabled': false,
    'spark.driver.host': '127.0.0.1',
    'spark.sql.session.timeZone': 'UTC',
    'spark.sql.warehouse.dir': scratch,
    'spark.sql.artifact.isolation.enabled': false,
    ...settings,
  };
  const flags = [
    ...['-Xmx3g', '-Xss8m', '-XX:+UseSerialGC', '-XX:ReservedCodeCacheSize=512m'],
    // Tests run many tiny queries, for which the optimizing compiler never pays.
    '-XX:TieredStopAtLevel=1',
    ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    ...Object.entries(properties).map(([key, value]) => `-D${key}=${value}`),
  ];
  const env = { SPARK_HOME: home, SPARK_LOCAL_IP: '127.0.0.1', SPARK_SCALA_VERSION: '2.13' };
  const jvm = spawn('java', [...flags, '-cp', join(home, 'jars', '*'), main], {
    cwd: CASES_FOLDER,
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(jvm, 'exit');
  const stop = async () => {
    jvm.kill();
    await exited;
    rmSync(scratch, { recursive: true, force: true });
  };
  return { jvm, stop };
}
