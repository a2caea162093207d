// The two admin routes: a dialog's before and after, and the thumbnail under pw-preview.
import type { Request } from 'express';
import type { NodeDefinition } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { PREVIEW_PATH, THUMBNAIL_PATH } from './protocol';

type Types = Map<string, () => NodeDefinition>;
type AnswersModule = typeof import('./answers');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
const answers = (): AnswersModule => require('./answers') as AnswersModule;

const typesByApp = new WeakMap<object, Types>();

/** All node sets share the routes. Each adds its node types to the map that this returns. */
export function addPreviewRoutes(RED: Red): Types {
  const known = typesByApp.get(RED.httpAdmin);
  if (known) return known;
  const types: Types = new Map();
  typesByApp.set(RED.httpAdmin, types);
  const mayRead = RED.auth.needsPermission('flows.read');
  RED.httpAdmin.post(
    `/${PREVIEW_PATH}/:type`,
    mayRead,
    (request: Request<{ type: string }>, response) =>
      answers().answerPreview(RED, types.get(request.params.type)?.(), request, response),
  );
  RED.httpAdmin.get(
    `/${THUMBNAIL_PATH}/:id`,
    mayRead,
    (request: Request<{ id: string }>, response) => answers().answerThumbnail(request, response),
  );
  return types;
}
