import { heifSamples } from '../../support/heif.mjs';

export const samples = heifSamples('heic');
