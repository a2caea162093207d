// HTTP authentication: Basic (RFC 7617) and Digest (RFC 7616, and RFC 2069 with no qop).
import { createHash, randomBytes } from 'node:crypto';
import type { Login } from './address';

export interface Challenge {
  /** In lower case, as are the names of the parameters. */
  scheme: string;
  params: Map<string, string>;
}

/** Weakest first, with the names that Node.js gives the hashes. */
const HASHES = new Map([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
  ['SHA-512-256', 'sha512-256'],
]);
/** A scheme's name, or a parameter with its value. */
const ITEM = /([\w!#$%&'*+.^`|~-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** The challenges of WWW-Authenticate. Node.js joins several such headers with commas. */
export function parseChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  for (const [, name, quoted, token] of header.matchAll(ITEM)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? token;
    if (value === undefined) challenges.push({ scheme: name.toLowerCase(), params: new Map() });
    else challenges.at(-1)?.params.set(name.toLowerCase(), value);
  }
  return challenges;
}

function algorithmOf({ params }: Challenge): { name: string; isSession: boolean } {
  const [name, suffix] = (params.get('algorithm') ?? 'MD5').toUpperCase().split(/-(?=SESS$)/);
  return { name: name.replace(/^SHA(?=\d)/, 'SHA-'), isSession: suffix !== undefined };
}

/** Negative for one that cannot be answered. */
function strengthOf(challenge: Challenge): number {
  if (challenge.scheme === 'basic') return 0;
  const rank = [...HASHES.keys()].indexOf(algorithmOf(challenge).name);
  return challenge.scheme === 'digest' && challenge.params.has('nonce') && rank >= 0
    ? rank + 1
    : -1;
}

export function strongestOf(challenges: Challenge[]): Challenge | undefined {
  return challenges
    .filter((challenge) => strengthOf(challenge) >= 0)
    .sort((a, b) => strengthOf(b) - strengthOf(a))[0];
}

export function isStale({ params }: Challenge): boolean {
  return params.get('stale')?.toLowerCase() === 'true';
}

/** Node.js reads and writes headers as Latin-1, so this text stands for the UTF-8 bytes. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Answers one challenge, for as many requests as the server accepts it. */
export class Authorizer {
  private count = 0;
  private readonly clientNonce = randomBytes(16).toString('hex');

  constructor(
    private readonly challenge: Challenge,
    private readonly login: Login,
  ) {}

  /** The Authorization header for a request. */
  headerFor(uri: string, method = 'GET'): string {
    const { username, password } = this.login;
    return this.challenge.scheme === 'basic'
      ? `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`
      : `Digest ${this.digestFields(uri, method).join(', ')}`;
  }

  private digestFields(uri: string, method: string): string[] {
    const { challenge, clientNonce } = this;
    const {
      realm = '',
      nonce,
      opaque,
      algorithm,
      qop: offered = '',
    } = Object.fromEntries(challenge.params);
    const { name, isSession } = algorithmOf(challenge);
    const hash = (...parts: string[]): string =>
      createHash(HASHES.get(name) as string)
        .update(parts.join(':'), 'latin1')
        .digest('hex');
    const qop = ['auth', 'auth-int'].find((each) =>
      offered
        .toLowerCase()
        .split(/[\s,]+/)
        .includes(each),
    );
    const count = (++this.count).toString(16).padStart(8, '0');
    const username = asBytes(this.login.username);

    const secret = hash(username, realm, asBytes(this.login.password));
    const key = isSession ? hash(secret, nonce, clientNonce) : secret;
    const request = qop === 'auth-int' ? hash(method, uri, hash('')) : hash(method, uri);
    const response = hash(key, nonce, ...(qop ? [count, clientNonce, qop] : []), request);
    return [
      `username=${quote(username)}`,
      `realm=${quote(realm)}`,
      `nonce=${quote(nonce)}`,
      `uri=${quote(uri)}`,
      `response="${response}"`,
      ...(algorithm ? [`algorithm=${algorithm}`] : []),
      ...(opaque === undefined ? [] : [`opaque=${quote(opaque)}`]),
      ...(qop ? [`qop=${qop}`, `nc=${count}`] : []),
      ...(qop || isSession ? [`cnonce="${clientNonce}"`] : []),
    ];
  }
}
