import { expect } from 'chai';

function check(error, code, text) {
  expect(error, `an error with the code ${code}`).to.be.an('error');
  expect(error.code, error.stack).to.equal(code);
  if (text instanceof RegExp) expect(error.message).to.match(text);
  else if (text) expect(error.message).to.contain(text);
}

export function expectError(work, code, text) {
  let thrown;
  try {
    work();
  } catch (error) {
    thrown = error;
  }
  check(thrown, code, text);
}

export async function expectRejection(promise, code, text) {
  check(
    await promise.then(
      () => undefined,
      (error) => error,
    ),
    code,
    text,
  );
}
