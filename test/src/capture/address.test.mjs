import { expect } from 'chai';
import { fillPlaceholders, parseAddress } from '#src/capture/address';

describe("a camera's address", () => {
  for (const [typed, href, username, password] of [
    [' HTTP://Cam.test/a.jpg ', 'http://cam.test/a.jpg'],
    ['cam.test:81/stream', 'http://cam.test:81/stream'],
    ['"rtsp://cam.test/live"', 'rtsp://cam.test/live'],
    ['http://cam.test:81/a?mail=a@b', 'http://cam.test:81/a?mail=a@b'],
    ['http://ann:p%40ss@cam.test/', 'http://cam.test/', 'ann', 'p@ss'],
    ['http://ann:p@ss@cam.test/', 'http://cam.test/', 'ann', 'p@ss'],
    ['http://ann:100%@cam.test/', 'http://cam.test/', 'ann', '100%'],
    ['http://ann:12#34@cam.test/', 'http://cam.test/', 'ann', '12#34'],
    ['rtsp://ann:a/b?c#d@cam.test:554/1', 'rtsp://cam.test:554/1', 'ann', 'a/b?c#d'],
    ['http://ann@cam.test/', 'http://cam.test/', 'ann', ''],
  ]) {
    it(`reads ${typed}`, () => {
      const { url, login } = parseAddress(typed);
      expect([url.href, login]).to.deep.equal([href, username && { username, password }]);
    });
  }

  it('reads the sources that are not on a network', () => {
    expect(['Test', '/dev/video2', 'rpicam', 'rpicam:1'].map(parseAddress)).to.deep.equal([
      { kind: 'test' },
      { kind: 'device', path: '/dev/video2' },
      { kind: 'rpicam', index: 0 },
      { kind: 'rpicam', index: 1 },
    ]);
  });

  it('refuses anything else without quoting it', () => {
    for (const typed of ['secret', 'file:///secret', '-i secret', 'ftp://ann:secret@cam.test/'])
      expect(() => parseAddress(typed), typed).to.throw(/^url must(?!.*secret)/);
  });

  it('names a variable that is not set', () => {
    expect(() => parseAddress('${DOOR_URL}')).to.throw('DOOR_URL is not set');
  });

  it('takes the login where the URL has a place for it', () => {
    const { url } = parseAddress('http://cam.test/{username}/a?pwd={password}');
    const filled = fillPlaceholders(url, { username: 'ann', password: 'a&b' });
    expect(filled.href).to.equal('http://cam.test/ann/a?pwd=a%26b');
  });
});
