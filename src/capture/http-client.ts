// GET requests to one camera, with its login and its redirects.
import * as http from 'node:http';
import * as https from 'node:https';
import { fillPlaceholders, type Login } from './address';
import { Authorizer, isStale, parseChallenges, strongestOf } from './authorization';
import { outage } from './source';

const MOST_REQUESTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const HEADERS = {
  accept: 'image/jpeg, multipart/x-mixed-replace, */*;q=0.5',
  'cache-control': 'no-cache',
  'user-agent': 'Pixelwire',
};
const ADVICE: Readonly<Record<number, string | undefined>> = {
  403: 'Check that this user may see the picture.',
  404: 'Check the path in the URL.',
  503: 'The camera may have too many viewers.',
};

/** The server's own words for the status are not used, as they could hold anything. */
function refusal(status: number, { host }: URL, advice = ADVICE[status] ?? ''): Error {
  return outage(`${status} ${http.STATUS_CODES[status] ?? 'error'} from ${host}. ${advice}`.trim());
}

function redirected(from: URL, location: string): URL {
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!target || !/^https?:$/.test(target.protocol))
    throw outage(`a redirect from ${from.host} leads to something that is not an HTTP address`);
  return Object.assign(target, { username: '', password: '' });
}

/** A short body is read to its end, so that the connection serves the next request. */
async function discard(response: http.IncomingMessage): Promise<void> {
  await Promise.resolve();
  if (!response.complete) response.destroy();
  else await new Promise((resolve) => response.on('close', resolve).resume());
}

export class HttpClient {
  private readonly url: URL;
  private readonly plain = new http.Agent({ keepAlive: true });
  private readonly secure: https.Agent;
  /** Kept from request to request, which spares the camera a 401 for each snapshot. */
  private authorizer?: Authorizer;

  constructor(
    url: URL,
    private readonly login: Login | undefined,
    tls: object | undefined,
    private readonly signal: AbortSignal,
  ) {
    this.url = fillPlaceholders(url, login);
    this.secure = new https.Agent({ ...tls, keepAlive: true });
  }

  /** A successful response, whose body is still to be read. */
  async get(): Promise<http.IncomingMessage> {
    let { url } = this;
    let hasAnswered = false;
    for (let requests = 0; requests < MOST_REQUESTS; requests++) {
      const response = await this.request(url);
      const { statusCode: status = 0, headers } = response;
      if (status >= 200 && status < 300) return response;
      await discard(response);
      if (status === 401) {
        this.answer(url, headers['www-authenticate'], hasAnswered);
        hasAnswered = true;
      } else if (REDIRECTS.includes(status) && headers.location) {
        url = redirected(url, headers.location);
        hasAnswered = false;
      } else {
        throw refusal(status, url);
      }
    }
    throw outage(`too many redirects or login requests from ${this.url.host}`);
  }

  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }

  /** Some cameras name no scheme, and mean Basic. */
  private answer(url: URL, header = 'Basic', hasAnswered: boolean): void {
    const refuse = (advice: string): Error => refusal(401, url, advice);
    if (url.origin !== this.url.origin)
      throw refuse(
        `The camera redirected to ${url.origin}, and the password is never sent to another address. If you trust that address, put it in the URL.`,
      );
    if (!this.login) throw refuse('The camera needs a user name and a password.');
    const challenge = strongestOf(parseChallenges(header));
    if (!challenge) throw refuse('The camera asks for a kind of login other than Basic or Digest.');
    if (hasAnswered && !isStale(challenge)) throw refuse('Check the user name and the password.');
    this.authorizer = new Authorizer(challenge, this.login);
  }

  private request(url: URL): Promise<http.IncomingMessage> {
    const isSecure = url.protocol === 'https:';
    const authorization =
      url.origin === this.url.origin && this.authorizer?.headerFor(url.pathname + url.search);
    const options = {
      agent: isSecure ? this.secure : this.plain,
      headers: { ...HEADERS, ...(authorization && { authorization }) },
      signal: this.signal,
      // Many cameras end their header lines with a bare line feed.
      insecureHTTPParser: true,
    };
    return new Promise((resolve, reject) => {
      let hasResponse = false;
      const request = (isSecure ? https : http).get(url, options, (response) => {
        hasResponse = true;
        resolve(response);
      });
      request.on('error', (error) => {
        if (hasResponse) return;
        // A camera may close an idle connection just as it is used again.
        if (request.reusedSocket && !this.signal.aborted) resolve(this.request(url));
        else reject(error);
      });
    });
  }
}
