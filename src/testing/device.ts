import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { printSummary } from '../export/debugfs.ts';
import { Network } from '../workspace/network.ts';

const which = (program) =>
  execFileSync('sh', ['-c', `PATH=$PATH:/usr/sbin; command -v ${program} || true`], { encoding: 'utf8' }).trim();

export const has = (program) => process.platform === 'linux' && !!which(program);

function fifo(path) {
  execFileSync('mkfifo', [path]);
  return openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
}

/** A folder that stands in for the /sys and /proc of a device, filled from a recording of the kernel. */
export class StandIn {
  folder = mkdtempSync(join(tmpdir(), 'iccscope-device-'));
  root = join(this.folder, "the device's $root");
  bin = join(this.folder, 'bin');
  /** What the test client was told, a commit each. */
  commits = [];
  sockets = [];
  variables = {};
  began = performance.now();

  /** With the recording's `workspace`, it can cast votes as the kernel would. */
  constructor(recording, { workspace, tracing = true, testClient = false } = {}) {
    this.write('proc/sys/kernel/random/boot_id', 'first\n');
    for (const name of ['interconnect_graph', 'interconnect_summary'])
      this.debugfs(`interconnect/${name}`, readFileSync(join(recording, name)));
    if (existsSync(join(recording, 'cmd-db'))) this.debugfs('cmd-db', readFileSync(join(recording, 'cmd-db')));
    if (existsSync(join(recording, 'board.dtb')))
      this.write('sys/firmware/fdt', readFileSync(join(recording, 'board.dtb')));
    this.program('dmesg', 'echo "[    1.000000] a quiet boot"');
    this.network = workspace && new Network(workspace);
    this.network?.applyScenario(workspace);
    if (tracing) this.addTracefs();
    if (testClient) this.addTestClient();
  }

  get env() {
    return { ...process.env, ...this.variables, PATH: `${this.bin}:${process.env.PATH}` };
  }

  get instances() {
    return readdirSync(join(this.root, 'sys/kernel/tracing/instances'));
  }

  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.folder, 'next'), content);
    renameSync(join(this.folder, 'next'), join(this.root, path));
  }

  debugfs(path, content) {
    this.write(`sys/kernel/debug/${path}`, content);
  }

  program(name, script) {
    mkdirSync(this.bin, { recursive: true });
    writeFileSync(join(this.bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  /** The kernel fills a new instance, and empties it again. Here mkdir and rmdir do. */
  addTracefs() {
    mkdirSync(join(this.root, 'sys/kernel/tracing/instances'), { recursive: true });
    const pipe = join(this.folder, 'trace_pipe');
    this.sockets.push((this.pipe = new Socket({ fd: fifo(pipe), readable: false })));
    this.program(
      'mkdir',
      `${which('mkdir')} "$1" && ${which('mkdir')} -p "$1/events/interconnect" && ln -s '${pipe}' "$1/trace_pipe"`,
    );
    this.program('rmdir', 'rm -r "$1"');
  }

  /** All its files lead to one pipe, which keeps their values in order. */
  addTestClient() {
    const [pipe, client] = [join(this.folder, 'client'), join(this.root, 'sys/kernel/debug/interconnect/test_client')];
    const input = new Socket({ fd: fifo(pipe), writable: false });
    this.sockets.push(input);
    mkdirSync(client);
    for (const name of ['src_node', 'dst_node', 'get', 'avg_bw', 'peak_bw', 'tag', 'commit'])
      symlinkSync(pipe, join(client, name));
    const values = [];
    createInterface({ input }).on('line', (line) => {
      if (values.push(line) < 7) return;
      const [src, dst, , avg, peak] = values.splice(0);
      this.commits.push({ src, dst, avg: +avg, peak: +peak });
      if (this.network) this.vote('icc-debugfs-client', src, dst, +avg, +peak);
    });
  }

  emit(text) {
    this.pipe?.write(text);
  }

  line(event) {
    return `     kworker/0:1-42      [000] .....   ${(100 + (performance.now() - this.began) / 1000).toFixed(6)}: ${event}\n`;
  }

  /** The events of one call. */
  call(path, avg, peak) {
    this.network.icc.setBw(path, avg, peak);
    const names = `path=${path.nodes[0].spec.name}-${path.nodes.at(-1).spec.name} dev=${path.device}`;
    const events = path.nodes.map(
      (node) =>
        `icc_set_bw: ${names} node=${node.spec.name} avg_bw=${avg} peak_bw=${peak} agg_avg=${node.avg} agg_peak=${node.peak}`,
    );
    return [...events, `icc_set_bw_end: ${names} ret=0`].map((event) => this.line(event));
  }

  pathOf(device, src, dst) {
    const { icc } = this.network;
    return (
      icc.node(src).requests.find((path) => path.device === device && path.nodes.at(-1).spec.name === dst) ??
      icc.get(device, src, dst)
    );
  }

  updateSummary() {
    this.debugfs('interconnect/interconnect_summary', printSummary(this.network));
  }

  vote(device, src, dst, avg, peak) {
    const events = this.call(this.pathOf(device, src, dst), avg, peak);
    this.updateSummary();
    this.emit(events.join(''));
  }

  /** A real sshd on loopback, which `ssh board` reaches through a configuration of its own. */
  async startSshd() {
    const at = (name) => join(this.folder, name);
    if (!this.port) {
      for (const key of ['host', 'user']) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at(key)]);
      copyFileSync(at('user.pub'), at('authorized'));
      const probe = createServer().listen(0, '127.0.0.1');
      await once(probe, 'listening');
      this.port = probe.address().port;
      probe.close();
      writeFileSync(
        at('sshd_config'),
        `ListenAddress 127.0.0.1:${this.port}\nHostKey ${at('host')}\nAuthorizedKeysFile ${at('authorized')}\nPidFile none\nStrictModes no\nUsePAM ${process.getuid() ? 'no' : 'yes'}\nPasswordAuthentication no\nKbdInteractiveAuthentication no\nSetEnv PATH=${this.env.PATH}\n`,
      );
      writeFileSync(
        at('ssh_config'),
        `Host board\nHostName 127.0.0.1\nPort ${this.port}\nIdentityFile ${at('user')}\nIdentitiesOnly yes\nStrictHostKeyChecking no\nUserKnownHostsFile /dev/null\nLogLevel ERROR\nBatchMode yes\n`,
      );
      this.program('ssh', `exec ${which('ssh')} -F '${at('ssh_config')}' "$@"`);
      if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
    }
    this.sshd = spawn(which('sshd'), ['-D', '-e', '-f', at('sshd_config')], { stdio: ['ignore', 'ignore', 'pipe'] });
    const [said] = await once(this.sshd.stderr, 'data');
    if (!String(said).includes('listening')) throw new Error(String(said));
  }

  /** Kills the server and its sessions, and leaves the shell that they started. */
  killSshd() {
    const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    const servers = (pid) =>
      readFileSync(`/proc/${pid}/comm`, 'utf8').startsWith('sshd') ? [pid, ...childrenOf(pid).flatMap(servers)] : [];
    for (const pid of this.sshd ? servers(this.sshd.pid) : []) process.kill(Number(pid), 'SIGKILL');
    this.sshd = undefined;
  }

  remove() {
    this.killSshd();
    for (const socket of this.sockets) socket.destroy();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Runs the built command on a stand-in. */
export function runOn(device, ...args) {
  const child = spawn(process.execPath, ['dist/node/iccscope.js', ...args, '--root', device.root], {
    env: device.env,
    detached: true,
  });
  const run = { child, lines: [], errors: '', exited: once(child, 'close').then(([status]) => status) };
  createInterface({ input: child.stdout }).on('line', (line) => run.lines.push(line));
  child.stderr.on('data', (text) => (run.errors += text));
  /** Ctrl+C, which a terminal sends to the whole group. */
  run.interrupt = () => (child.exitCode === null && process.kill(-child.pid, 'SIGINT'), run.exited);
  return run;
}
