// Mosquitto on loopback, and Node-RED processes that run the shipped flows against it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import mqtt from 'mqtt';
import { roleOf } from '../support/examples.mjs';
import { until } from '../support/flow.mjs';
import { freePort, startNodeRed } from '../support/node-red-process.mjs';

export class Cluster {
  /** What has crossed the broker, by topic: `{id, worker, payload}`. */
  seen = { frames: [], results: [], errors: [] };
  brokerLog = '';
  members = [];

  async startBroker() {
    this.port = await freePort();
    this.folder = mkdtempSync(join(tmpdir(), 'pixelwire-broker-'));
    const config = join(this.folder, 'mosquitto.conf');
    const logging = ['error', 'notice', 'information', 'subscribe'].map(
      (type) => `log_type ${type}`,
    );
    writeFileSync(
      config,
      [`listener ${this.port} 127.0.0.1`, 'allow_anonymous true', ...logging, ''].join('\n'),
    );
    // Debian installs it in a folder that only root has on PATH.
    const env = { PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
    this.broker = spawn('mosquitto', ['-c', config], { env, stdio: ['ignore', 'ignore', 'pipe'] });
    this.broker.stderr.on('data', (chunk) => (this.brokerLog += chunk));
    await once(this.broker, 'spawn');
    await until(() => this.brokerLog.includes(' running'), 'mosquitto');

    this.client = await mqtt.connectAsync({
      host: '127.0.0.1',
      port: this.port,
      protocolVersion: 5,
    });
    this.client.on('message', (topic, payload, { properties }) =>
      this.seen[topic.split('/')[1]].push({ ...properties?.userProperties, payload }),
    );
    await this.client.subscribeAsync('pixelwire/+', { qos: 1 });
  }

  /** Runs a flow with our broker's port and with `changes` by role, until it has subscribed to `topic`. */
  async join(flow, { topic, changes = {}, env }) {
    const all = { ...changes, broker: { port: this.port } };
    const subscriptions = () => this.brokerLog.split(topic).length;
    const before = subscriptions();
    const flows = flow.map((node) => ({ ...node, ...all[roleOf(node)] }));
    const member = await startNodeRed({ flows, env });
    this.members.push(member);
    await until(() => subscriptions() > before, `a subscription to ${topic}`);
    return member;
  }

  async stop() {
    await Promise.all(this.members.map((member) => member.stop()));
    await this.client?.endAsync();
    if (this.broker?.kill()) await once(this.broker, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
