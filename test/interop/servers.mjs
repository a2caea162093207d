// Real servers on loopback, which can be stalled, killed and restarted.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from '../support/node-red-process.mjs';
import { tool } from './tools.mjs';

async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  const isOpen = await once(socket, 'connect').then(Boolean, () => false);
  socket.destroy();
  return isOpen;
}

/** `prepare(port, folder)` writes what the server needs, and gives its command. */
async function startDaemon(prepare) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'pixelwire-'))];
  const [program, ...args] = prepare(port, folder);
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  let child, exited;
  const server = {
    host: `127.0.0.1:${port}`,
    folder,
    async restart() {
      child = spawn(program, args, { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
      let log = '';
      child.stderr.on('data', (chunk) => (log += chunk));
      exited = new Promise((resolve) => child.on('close', resolve));
      await once(child, 'spawn');
      while (!(await isListening(port))) {
        if (child.exitCode !== null) throw new Error(`${program} ended: ${log}`);
        await sleep(50);
      }
    },
    stall: () => child.kill('SIGSTOP'),
    resume: () => child.kill('SIGCONT'),
    kill: () => (child.kill('SIGKILL'), exited),
    stop: () => server.kill().then(() => rmSync(folder, { recursive: true })),
  };
  await server.restart();
  return server;
}

/** Serves `frame` as `/<method>/a.jpg`. With `isSecure`, its certificate is `cert.pem` in its folder. */
export const startLighttpd = (frame, { username, password }, { isSecure } = {}) =>
  startDaemon((port, folder) => {
    const methods = {
      basic: '"method" => "basic"',
      md5: '"method" => "digest", "algorithm" => "MD5"',
      sha256: '"method" => "digest", "algorithm" => "SHA-256"',
      all: '"method" => "digest", "algorithm" => "MD5|SHA-256|SHA-512-256"',
    };
    const rules = Object.entries(methods).map(
      ([path, method]) =>
        `"/${path}/" => (${method}, "realm" => "camera", "require" => "valid-user")`,
    );
    const aliases = Object.keys(methods).map((path) => `"/${path}/" => "${folder}/"`);
    if (isSecure) {
      const subject = ['-subj', '/CN=camera', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const files = ['-keyout', join(folder, 'key.pem'), '-out', join(folder, 'cert.pem')];
      tool('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files]);
    }
    const tls = `server.modules += ("mod_openssl")
      ssl.engine = "enable"
      ssl.pemfile = "${folder}/cert.pem"
      ssl.privkey = "${folder}/key.pem"`;
    writeFileSync(join(folder, 'a.jpg'), frame);
    writeFileSync(join(folder, 'users'), `${username}:${password}\n`);
    writeFileSync(
      join(folder, 'config'),
      `server.modules = ("mod_auth", "mod_authn_file", "mod_alias")
      server.bind = "127.0.0.1"
      server.port = ${port}
      server.document-root = "${folder}"
      mimetype.assign = (".jpg" => "image/jpeg")
      alias.url = (${aliases})
      auth.backend = "plain"
      auth.backend.plain.userfile = "${folder}/users"
      auth.require = (${rules})
      ${isSecure ? tls : ''}\n`,
    );
    return ['lighttpd', '-D', '-f', join(folder, 'config')];
  });

/** Streams a 320×240 video as MJPEG at `/`, behind Digest. */
export const startMotion = ({ username, password }) =>
  startDaemon((port, folder) => {
    const video = join(folder, 'scene.avi');
    tool('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'testsrc=s=320x240:r=5:d=120', video]);
    const settings = {
      ...{ daemon: 'off', netcam_url: `file://${video}`, width: 320, height: 240, framerate: 5 },
      ...{ target_dir: folder, picture_output: 'off', movie_output: 'off', webcontrol_port: 0 },
      ...{ stream_port: port, stream_localhost: 'on', stream_maxrate: 5, stream_auth_method: 2 },
      stream_authentication: `${username}:${password}`,
    };
    const lines = Object.entries(settings).map((setting) => `${setting.join(' ')}\n`);
    writeFileSync(join(folder, 'motion.conf'), lines.join(''));
    return ['motion', '-n', '-c', join(folder, 'motion.conf')];
  });

/** Streams 320×240 at 10 frames a second as `/h264` and `/jpeg`, behind Digest. */
export const startRtspServer = ({ username, password }) =>
  startDaemon((port) => [
    '/usr/bin/python3',
    fileURLToPath(new URL('rtsp-server.py', import.meta.url)),
    `${port}`,
    username,
    password,
  ]);
