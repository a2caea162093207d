// Decides what a load does with a file's colour profile.
import { directTypeOf } from '../image/convert';
import { channelCount, type PixelImage } from '../image/pixel-image';
import type { ImageHeader, StoredProfile } from './codec';
import type { InkConverter } from './shared/cmyk';

type Icc = typeof import('./icc');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most files have no profile
const icc = (): Icc => require('./icc') as Icc;

/** `msg.imageInfo.colorProfile`, for a file that has one. */
export interface ProfileReport {
  /** Such as "Display P3". */
  name?: string;
  /** Whether the loaded pixels are sRGB by this profile. If not, they are the stored samples. */
  applied: boolean;
  /** Why it could not be applied. */
  problem?: string;
}

export interface ColorPlan {
  report?: ProfileReport;
  /** For the decoder of a CMYK file. */
  convertInks?: InkConverter;
  /** For `applyProfile`, if the decoded pixels need it. */
  profile?: StoredProfile;
}

const SPACES: Record<number, string> = { 1: 'gray', 3: 'RGB', 4: 'CMYK' };

function mismatch(header: ImageHeader, channels: number | undefined): string | undefined {
  const stored = header.isCmyk ? 4 : channelCount({ type: directTypeOf(header) });
  if (!channels || channels === stored || (stored === 1 && channels === 3)) return undefined;
  return `the profile is for ${SPACES[channels]} and the picture is ${SPACES[stored]}`;
}

export function planColors(header: ImageHeader, mode: 'convert' | 'ignore'): ColorPlan {
  const { profile } = header;
  if (!profile) return {};
  const {
    name,
    channels,
    conversion,
    problem = mismatch(header, channels),
  } = icc().openProfile(profile);
  const report = { ...(name && { name }), applied: false };
  if (mode === 'ignore') return { report };
  if (problem) return { report: { ...report, problem } };
  report.applied = true;
  if (!conversion) return { report };
  return header.isCmyk ? { report, convertInks: conversion.convertInks } : { report, profile };
}

/** Brings freshly decoded pixels to sRGB, in place. */
export function applyProfile(image: PixelImage, profile: StoredProfile | undefined): PixelImage {
  return (profile && icc().openProfile(profile).conversion?.convertImage(image)) ?? image;
}
