import type { Login } from './address';

const HIDDEN = '***';
const LONGEST_TEXT = 300;

function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, (sign) => (sign < '\x80' ? `\\${sign}` : sign));
}

/** Makes another program's words fit for a log: no URL, which may hold a token, and no login in any spelling. */
export function redact(text: string, login: Login | undefined): string {
  const spellings = [login?.username, login?.password]
    .flatMap((secret) => (secret ? [secret, encodeURIComponent(secret)] : []))
    .concat(login ? Buffer.from(`${login.username}:${login.password}`).toString('base64') : [])
    .sort((a, b) => b.length - a.length);
  // The login goes first, since a space in it would end the URL early.
  const secrets = new RegExp(spellings.map(escapeRegExp).join('|') || '(?!)', 'gi');
  const urls = /\b[a-z*]+:\/\/\S*[^\s:]/gi;
  return text.replace(secrets, HIDDEN).replace(urls, 'the URL').slice(0, LONGEST_TEXT);
}
