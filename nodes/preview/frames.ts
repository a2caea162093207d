const frames = new Map<string, unknown>();

/** Keeps the input that last reached a node, for previews in the editor. */
export function rememberFrame(nodeId: string, input: unknown): void {
  frames.set(nodeId, input);
}

/** Called when a node closes: `isRemoved` is false when it is only redeployed. */
export function forgetFrames(nodeId: string, isRemoved: boolean): void {
  if (isRemoved) frames.delete(nodeId);
}
