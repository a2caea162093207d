// What a camera's `url` means. The editor shares this, so it uses nothing of Node.js.
import { PixelwireError } from '../errors';

export interface Login {
  username: string;
  password: string;
}

export type Address =
  | { kind: 'test' }
  | { kind: 'device'; path: string }
  | { kind: 'rpicam'; index: number }
  | NetworkAddress;

export interface NetworkAddress {
  kind: 'http' | 'rtsp';
  /** With no user name or password. */
  url: URL;
  /** What was typed inside the URL. */
  login?: Login;
}

const KINDS: Readonly<Record<string, NetworkAddress['kind'] | undefined>> = {
  'http:': 'http',
  'https:': 'http',
  'rtsp:': 'rtsp',
  'rtsps:': 'rtsp',
};
const SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
/** A host with a dot or a port, as a browser's address bar shows it. */
const BARE_HOST = /^(.*@)?([\w-]+(\.[\w-]+)+(:\d+)?|[\w-]+:\d+)(\/|$)/;
const PI_CAMERA = /^(?:rpicam|libcamera)(?:-vid)?(?::(?:\/\/)?(\d*))?$/i;
const TYPED_LOGIN = /^([^:]+:\/\/)([^:/]*):(.*)@([^@]*)$/s;
const EXPECTED =
  'url must start with http://, https://, rtsp:// or rtsps://, or be a device such as /dev/video0, or be rpicam or test';

/** The text may hold a password, so the error does not quote it. */
function wrongAddress(detail = ''): PixelwireError {
  return new PixelwireError('PW_PARAMETER', EXPECTED + detail);
}

/** A password may hold a % that starts no escape. */
function unescape(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** Takes a user name and password out of a URL, even where signs such as # or / in them are not escaped. */
export function splitLogin(text: string): { rest: string; login?: Login } {
  const url = parseUrl(text);
  const isMisread = !url || url.hash.includes('@');
  const parts = isMisread
    ? TYPED_LOGIN.exec(text)
    : /^([^:]+:\/\/)([^:/?#]*)(?::([^/?#]*))?@(.*)$/s.exec(text);
  if (!parts) return { rest: text };
  const [, scheme, username, password = '', place] = parts;
  return {
    rest: scheme + place,
    login: { username: unescape(username), password: unescape(password) },
  };
}

export function parseAddress(typed: string): Address {
  const text = typed.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (text.toLowerCase() === 'test') return { kind: 'test' };
  if (text.startsWith('/dev/')) return { kind: 'device', path: text };
  const piCamera = PI_CAMERA.exec(text);
  if (piCamera) return { kind: 'rpicam', index: Number(piCamera[1] ?? 0) };
  if (/^\$[{(]\w+[})]$/.test(text))
    throw wrongAddress(`; the environment variable ${text.slice(2, -1)} is not set`);

  const { rest, login } = splitLogin(
    !SCHEME.test(text) && BARE_HOST.test(text) ? `http://${text}` : text,
  );
  const url = parseUrl(rest);
  const kind = url && KINDS[url.protocol];
  if (!url?.hostname || !kind) throw wrongAddress();
  return { kind, url, login };
}

/** `URL.origin` is "null" for RTSP. */
export function originOf({ protocol, host }: URL): string {
  return `${protocol}//${host.toLowerCase()}`;
}

/** For cameras that want the login in the path or the query: `?user={username}&pwd={password}`. */
export function fillPlaceholders(url: URL, login: Login | undefined): URL {
  const fill = (_: string, key: keyof Login): string => encodeURIComponent(login?.[key] ?? '');
  return new URL(url.href.replace(/(?:\{|%7B)(username|password)(?:\}|%7D)/g, fill));
}
