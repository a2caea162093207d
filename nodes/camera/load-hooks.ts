// What the dialogs of pw-camera and pw-stream need before any such node is deployed.
import type { Red } from '../runtime/red';
import { ACCESS_SETTING, ONE_FRAME_PATH, type Access } from './protocol';

type OneFrameModule = typeof import('./capture/one-frame');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
const oneFrame = (): OneFrameModule => require('./capture/one-frame') as OneFrameModule;

function addOneFrameRoute(RED: Red): undefined {
  // It makes Node-RED connect to any address, which only someone who may deploy can do otherwise.
  const mayWrite = RED.auth.needsPermission('flows.write');
  RED.httpAdmin.post(`/${ONE_FRAME_PATH}`, mayWrite, (request, response) =>
    oneFrame().answer(RED, request, response),
  );
}

function describeAccess({ settings }: Red): Record<string, Access> {
  return {
    [ACCESS_SETTING]: {
      isServed: settings.httpNodeRoot !== false,
      isLocalOnly: /^(127\.|::1$|localhost$)/.test(settings.uiHost ?? ''),
      hasLogin: Boolean(settings.httpNodeAuth),
      hasMiddleware: Boolean(settings.httpNodeMiddleware),
    },
  };
}

/** Each is called once as Node-RED loads its type. The editor finds what it returns in `RED.settings`. */
export const LOAD_HOOKS: Partial<Record<string, (RED: Red) => object | undefined>> = {
  'pw-camera': addOneFrameRoute,
  'pw-stream': describeAccess,
};
