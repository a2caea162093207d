export default {
  camera: [
    {
      note: 'the test scene at 1080p',
      input: 'jpeg',
      config: { url: 'test', autoStart: false, width: 1920, height: 1080 },
    },
  ],
  // It has no output to time. The soak measures it.
  stream: [],
};
