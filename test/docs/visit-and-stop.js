/** Loaded ahead of `survnet ui`, which would serve for ever: fetches its page, then presses Ctrl-C. */
import assert from 'node:assert/strict';

const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (text, ...rest) => {
  const url = /http:\/\/127\.0\.0\.1:\d+\S*/.exec(text)?.[0];
  if (url) {
    void fetch(url).then(async (response) => {
      assert.match(await response.text(), /<title>survnet planner/);
      process.kill(process.pid, 'SIGINT');
    });
  }
  return write(text, ...rest);
};
