// Installs what the editor tests drive: code-server (real VS Code, served to a browser), Playwright
// and Chromium. They are large, so they stay out of the workspaces, and are installed only once.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

// The last code-server that runs on Node 20. It holds VS Code 1.100.
const CODE_SERVER = '4.100.3';
const PLAYWRIGHT = '1.66.0';

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
const folder = join(
  cache,
  'sparkish',
  `editor-${CODE_SERVER}-node${parseInt(process.versions.node)}`,
);
const codeServer = join(folder, 'node_modules/code-server');

/** Returns the path of code-server's entry point, Playwright's launcher and Chromium's path. */
export function installEditor() {
  const browserPath = installSystemPackages();
  const marker = join(folder, 'complete');
  if (!existsSync(marker)) {
    installCodeServer();
    writeFileSync(marker, '');
  }
  const { chromium } = createRequire(join(folder, 'package.json'))('playwright-core');
  return { entry: join(codeServer, 'out/node/entry.js'), chromium, browserPath };
}

function run(command, args, cwd, env = {}) {
  // Settings that `npm run` exports would aim these installs at the project.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|workspace))/i.test(name),
  );
  const environment = { ...Object.fromEntries(inherited), ...env };
  execFileSync(command, args, { cwd, env: environment, stdio: ['ignore', 2, 2] });
}

function pathOf(...commands) {
  for (const command of commands) {
    const found = spawnSync('sh', ['-c', 'command -v "$1"', 'sh', command], { encoding: 'utf8' });
    if (found.status === 0) return found.stdout.trim();
  }
  return undefined;
}

function installSystemPackages() {
  const browser = () => process.env.SPARKISH_BROWSER ?? pathOf('chromium', 'google-chrome');
  const missing = [
    ...(browser() ? [] : ['chromium', 'fonts-dejavu-core']),
    ...(pathOf('rg') ? [] : ['ripgrep']),
    // code-server compiles three native modules.
    ...(pathOf('g++') && pathOf('make') && pathOf('python3') ? [] : ['g++', 'make', 'python3']),
  ];
  if (missing.length === 0) return browser();
  if (!pathOf('apt-get')) throw new Error(`The editor tests need: ${missing.join(', ')}.`);
  const asRoot = (...args) =>
    process.getuid() === 0 ? run(args[0], args.slice(1)) : run('sudo', args);
  asRoot('apt-get', 'update');
  asRoot('apt-get', 'install', '-y', '--no-install-recommends', ...missing);
  return browser();
}

function installCodeServer() {
  console.error(`Installing code-server ${CODE_SERVER} in ${folder}...`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"private":true}');
  const install = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const packages = [`code-server@${CODE_SERVER}`, `playwright-core@${PLAYWRIGHT}`];
  run('npm', [...install, '--save-exact', ...packages], folder);
  run('npm', ['rebuild', 'argon2'], folder, { npm_config_build_from_source: 'true', JOBS: '2' });

  const vscode = join(codeServer, 'lib/vscode');
  run('npm', [...install, '--omit=dev'], vscode);
  run('npm', [...install, '--omit=dev'], join(vscode, 'extensions'));
  run('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], vscode, { JOBS: '2' });

  // Its own install script would download ripgrep from outside the registry.
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin/rg');
  mkdirSync(dirname(ripgrep), { recursive: true });
  symlinkSync(pathOf('rg'), ripgrep);
}
