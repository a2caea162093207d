import { messageOf, PixelwireError } from '../errors';
import { outage } from './source';

const TRUST =
  "To accept it, choose a TLS configuration that holds the camera's certificate, or that does not verify the server.";

/** By Node.js's error code. The first match holds. */
const CAUSES: [RegExp, (host: string, code: string) => string][] = [
  [
    /^ECONNREFUSED/,
    (host) => `connection refused by ${host}. Check the port, and that the camera is on.`,
  ],
  [/^(ENOTFOUND|EAI_)/, (host) => `the name of ${host} cannot be found. Check the URL.`],
  [
    /^E(HOST|NET)(UNREACH|DOWN)|^ETIMEDOUT/,
    (host) => `${host} cannot be reached. Check the address, and that the camera is on.`,
  ],
  [
    /^(ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)/,
    (host) => `the connection was closed by ${host}`,
  ],
  [
    /^HPE_/,
    (host) =>
      `the answer of ${host} is not HTTP. Check the port, and whether the URL should start with rtsp:// or https://.`,
  ],
  [
    /CERT_REQUIRED/,
    (host) => `a client certificate is required by ${host}. Add it to the TLS configuration.`,
  ],
  [
    /CERT|UNABLE_TO_VERIFY/,
    (host, code) => `the certificate of ${host} is not trusted (${code}). ${TRUST}`,
  ],
  [
    /^(EPROTO|ERR_SSL|ERR_TLS)/,
    (host, code) =>
      `TLS failed with ${host} (${code}). Check whether the URL should start with http://.`,
  ],
];

/** The original is not kept as the cause: it may hold the request, and so the password. */
export function networkOutage(error: unknown, { host }: URL): PixelwireError {
  if (error instanceof PixelwireError) return error;
  const code = String((error as NodeJS.ErrnoException).code ?? '');
  const describe = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  return outage(
    describe?.(host, code) ?? `the connection to ${host} failed: ${code || messageOf(error)}`,
  );
}
