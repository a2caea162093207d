import { PixelwireError } from '../../src/errors';
import type { DeployedNode, Red } from './red';

/** Node-RED 4.0 gives Catch nodes no `msg.error.code`, so there this node's error texts end with the code. */
export function keepErrorCodes(RED: Red, node: DeployedNode): void {
  if (!RED.version?.().startsWith('4.0.')) return;
  const report = node.error.bind(node);
  node.error = (error, msg) => {
    if (!(error instanceof PixelwireError)) return report(error, msg);
    const { code, message, cause } = error;
    report(new PixelwireError(code, `${message} (${code})`, { cause }), msg);
  };
}
