import { expect } from 'chai';
import { Authorizer, parseChallenges, strongestOf } from '#src/capture/authorization';

const answer = (header, login, clientNonce) => {
  const authorizer = new Authorizer(strongestOf(parseChallenges(header)), login);
  return Object.assign(authorizer, { clientNonce }).headerFor('/dir/index.html');
};

describe('HTTP authorization', () => {
  // The example of RFC 7616, section 3.9.1.
  const mufasa = { username: 'Mufasa', password: 'Circle of Life' };
  const clientNonce = 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ';
  const digest = (algorithm) =>
    `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS"`;
  const BASIC = 'Basic realm="a, Digest b"';

  it("gives the RFC's response for MD5, though Basic is offered first", () => {
    expect(answer(`${BASIC}, ${digest('MD5')}`, mufasa, clientNonce)).to.include(
      'response="8ca523f5e9506fed4657c9700eebdbec"',
    );
  });

  it("gives the RFC's response for SHA-256, in whatever place that is offered", () => {
    const offers = [BASIC, digest('MD5'), digest('SHA-256'), digest('UNKNOWN')];
    for (const header of [offers.join(', '), offers.toReversed().join(', ')])
      expect(answer(header, mufasa, clientNonce)).to.include(
        'response="753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"',
      );
  });

  it('writes Basic in UTF-8, as in RFC 7617', () => {
    expect(answer(BASIC, { username: 'test', password: '123£' })).to.equal(
      'Basic dGVzdDoxMjPCow==',
    );
  });

  it('has no answer to other schemes', () => {
    expect(strongestOf(parseChallenges('Negotiate, NTLM, Bearer realm="a"'))).to.equal(undefined);
  });
});
