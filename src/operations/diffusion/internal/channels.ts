import type { FloatImage, RowStep } from './float-image';

/** One channel, or all three as one. */
export interface ChannelGroup {
  /** Where its first plane lies among the field's. */
  start: number;
  /** The distance to its next plane, or 0 if it has one only. */
  planeStep: number;
}

/** One step for the RGB pixel as a whole, or else one for each channel. */
export function stepByChannels(
  { channels, planeStep }: FloatImage,
  perChannel: boolean,
  stepFor: (group: ChannelGroup) => RowStep,
): RowStep {
  if (channels === 3 && !perChannel) return stepFor({ start: 0, planeStep });
  const steps = Array.from({ length: channels }, (_, c) =>
    stepFor({ start: c * planeStep, planeStep: 0 }),
  );
  return (y) => steps.forEach((step) => step(y));
}
