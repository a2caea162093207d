// Finds an operation by its file, so that a worker loads only the operations that it is given.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { operationsOf, type AnyOperation } from '../define/operation';
import { parameterError } from '../errors';

const FAMILIES = join(__dirname, '../operations');

const loaded = new Map<string, AnyOperation>();

function pathOf(id: string): string | undefined {
  const file = `${id}.js`;
  const family = readdirSync(FAMILIES, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .find(({ name }) => readdirSync(join(FAMILIES, name)).includes(file));
  return family && join(FAMILIES, family.name, file);
}

function load(id: string): AnyOperation {
  const path = typeof id === 'string' && pathOf(id);
  const exported = path ? operationsOf(createRequire(__filename)(path)) : [];
  const operation = exported.find((each) => each.id === id);
  if (!operation)
    throw parameterError('the operation', 'the id of one in `operations`, such as "crop"', id);
  loaded.set(id, operation);
  return operation;
}

export function operationNamed(id: string): AnyOperation {
  return loaded.get(id) ?? load(id);
}
