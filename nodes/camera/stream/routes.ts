// The streams' addresses under `httpNodeRoot`. Node-RED itself puts `httpNodeAuth` before them.
import cookieParser from 'cookie-parser';
import cors from 'cors';
import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import { messageOf, PixelwireError } from '../../../src/errors';
import type { Red } from '../../runtime/red';
import { Channel, type Owner } from './channel';

/** A browser never reconnects a picture, so viewers wait this long for the node to come back from a deploy. */
const DEPLOY_PATIENCE_MS = 5000;

interface Route {
  channel: Channel;
  /** Runs while the viewers wait for the node. */
  timer?: NodeJS.Timeout;
}

/** Express cannot remove a route, so each is added once, and steps aside while no node has its path. */
const routesByApp = new WeakMap<object, Map<string, Route>>();

function topicIn({ originalUrl }: Request): string | undefined {
  return new URLSearchParams(/\?(.*)/s.exec(originalUrl)?.[1]).get('topic') ?? undefined;
}

/** What an HTTP In node runs before a request, in its order. */
function middlewareOf({
  settings: { httpNodeMiddleware: own, httpNodeCors },
}: Red): RequestHandler[] {
  const hasOwn = typeof own === 'function' || Array.isArray(own);
  return [
    cookieParser(),
    ...(hasOwn ? ([own].flat() as RequestHandler[]) : []),
    ...(httpNodeCors ? [cors(httpNodeCors)] : []),
  ];
}

function addRoute(RED: Red, path: string): Route {
  const channel = new Channel();
  const route: Route = { channel };
  const whileInUse: RequestHandler = (_request, _response, next) =>
    channel.owner || route.timer ? next() : next('route');
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four arguments
  const onError: ErrorRequestHandler = (error, _request, response, _next) => {
    channel.owner?.warn(`a request failed: ${messageOf(error)}`);
    if (response.headersSent) response.destroy();
    else response.sendStatus(500);
  };
  const serve = (at: string, handler: RequestHandler): void => {
    RED.httpNode.get(at, whileInUse, ...middlewareOf(RED), handler, onError);
    if (RED.settings.httpNodeCors)
      RED.httpNode.options(at, whileInUse, cors(RED.settings.httpNodeCors));
  };
  serve(path, (request, response) => channel.serveStream(response, topicIn(request)));
  serve(
    `${path}.jpg`,
    (request, response, next) => void channel.serveFrame(response, topicIn(request)).catch(next),
  );
  return route;
}

export interface Claim {
  channel: Channel;
  release(mayReturn: boolean): void;
}

/** Gives a path, as `readStreamPath` spells it, to one node. */
export function claimPath(RED: Red, path: string, owner: Owner): Claim {
  if (RED.settings.httpNodeRoot === false)
    throw new PixelwireError(
      'PW_PARAMETER',
      'nothing can be served, because httpNodeRoot is false in settings.js',
    );
  const routes = routesByApp.get(RED.httpNode) ?? new Map<string, Route>();
  routesByApp.set(RED.httpNode, routes);
  // Express ignores the case of a path.
  const key = path.toLowerCase();
  if (
    [key, `${key}.jpg`, key.replace(/\.jpg$/, '')].some((each) => routes.get(each)?.channel.owner)
  )
    throw new PixelwireError(
      'PW_PARAMETER',
      `another pw-stream node uses the path ${decodeURI(path)}. Give each a different path.`,
    );

  const route = routes.get(key) ?? addRoute(RED, path);
  routes.set(key, route);
  const { channel } = route;
  const stopWaiting = (): void => {
    clearTimeout(route.timer);
    route.timer = undefined;
  };
  const giveUp = (): void => {
    stopWaiting();
    channel.closeViewers();
  };
  stopWaiting();
  channel.owner = owner;
  return {
    channel,
    release(mayReturn) {
      channel.owner = undefined;
      if (mayReturn && channel.viewerCount > 0)
        route.timer = setTimeout(giveUp, DEPLOY_PATIENCE_MS).unref();
      else giveUp();
    },
  };
}
