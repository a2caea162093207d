// The part of Node-RED's runtime API that these nodes use.
import type { Express, RequestHandler } from 'express';

export type Message = Record<string, unknown>;
export type NodeConfig = Record<string, unknown>;
export type Send = (messages: (Message | null)[]) => void;
export type Done = (error?: Error) => void;

export interface Status {
  fill?: 'red' | 'green' | 'yellow' | 'blue' | 'grey';
  shape?: 'ring' | 'dot';
  text?: string;
}

export interface RedNode {
  id: string;
  type: string;
  on(event: 'input', listener: (msg: Message, send: Send, done: Done) => void): void;
  on(event: 'close', listener: (removed: boolean, done: () => void) => void): void;
  status(status: Status): void;
  warn(text: string): void;
}

/** A node in a running flow. A preview has only a stand-in `RedNode`. */
export interface DeployedNode extends RedNode {
  name?: string;
  /** For each output, the ids of the nodes that it is wired to. A deploy may replace it. */
  wires: string[][];
  credentials?: Record<string, string | undefined>;
  send: Send;
  error(error: Error, msg: Message): void;
}

type Callback = (error: unknown, value?: unknown) => void;

export interface Red {
  version?(): string;
  settings: {
    pixelwire?: object;
    fileWorkingDirectory?: string;
    uiHost?: string;
    httpNodeRoot?: string | false;
    httpNodeAuth?: unknown;
    httpNodeMiddleware?: unknown;
    httpNodeCors?: object;
  };
  log: { info(text: string): void; warn(text: string): void };
  httpAdmin: Express;
  httpNode: Express;
  auth: { needsPermission(permission: string): RequestHandler };
  comms: { publish(topic: string, data: unknown, retain?: boolean): void };
  nodes: {
    createNode(node: RedNode, config: NodeConfig): void;
    getNode(id: string): DeployedNode | null | undefined;
    registerType(
      type: string,
      constructor: (this: DeployedNode, config: NodeConfig) => void,
      options?: {
        credentials?: Readonly<Record<string, { type: string }>>;
        settings?: Record<string, { value: unknown; exportable: true }>;
      },
    ): void;
  };
  util: {
    cloneMessage(msg: Message): Message;
    generateId(): string;
    getSetting(node: RedNode, name: string): unknown;
    normalisePropertyExpression(path: string, msg?: Message): (string | number)[];
    evaluateNodeProperty(
      value: string,
      type: string,
      node: RedNode,
      msg: Message,
      callback: Callback,
    ): void;
    prepareJSONataExpression(expression: string, node: RedNode): object;
    evaluateJSONataExpression(expression: object, msg: Message, callback: Callback): void;
  };
}
