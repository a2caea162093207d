import { expect } from 'chai';
import { configure, getSettings } from '#engine';
import { expectError } from '../support/errors.mjs';

describe('settings', () => {
  afterEach(() => configure());

  it('returns a key that is left out to its default', () => {
    configure({ maxPixels: 5, timeoutSeconds: '2' });
    expect(getSettings()).to.include({ maxPixels: 5, timeoutSeconds: 2 });
    configure({});
    expect(getSettings()).to.include({ maxPixels: 256_000_000, timeoutSeconds: 120 });
  });

  it('refuses a wrong value or an unknown key', () => {
    expectError(() => configure({ workers: 0 }), 'PW_PARAMETER', 'workers must be');
    expectError(() => configure({ maxPixel: 5 }), 'PW_PARAMETER', '"maxPixel"');
  });
});
