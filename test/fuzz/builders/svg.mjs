const drawing = (content) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="19" height="11">${content}</svg>`);

export const samples = {
  shapes: drawing('<rect width="9" height="7" fill="red"/><path d="M1 1L18 9" stroke="blue"/>'),
  text: drawing('<text y="9" font-size="9">Hi</text>'),
};
