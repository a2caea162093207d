import { expect } from 'chai';
import { TopicStates } from '#nodes/runtime/topic-states';

function statesWith(limits) {
  const evicted = [];
  const onEvict = (state, topic) => evicted.push(topic);
  return { evicted, states: new TopicStates({ bytesOf: (size) => size, onEvict, ...limits }) };
}

describe('TopicStates', () => {
  it('drops the least recently used topic when there are too many', () => {
    const { states, evicted } = statesWith();
    for (let i = 0; i < 256; i++) states.set(`topic ${i}`, i);
    states.get('topic 0');
    states.set('one more', 1);
    expect(evicted).to.deep.equal(['topic 1']);
    expect([0, 1, 2].map((i) => states.get(`topic ${i}`))).to.deep.equal([0, undefined, 2]);
  });

  it('drops older states when one grows past the bytes, and keeps that one', () => {
    const { states, evicted } = statesWith({ maxBytes: 100 });
    for (const topic of ['a', 'b', 'c', 'c']) states.set(topic, 30);
    expect(evicted).to.deep.equal([]);
    states.set('a', 500);
    expect(evicted).to.deep.equal(['b', 'c']);
    expect(states.get('a')).to.equal(500);
  });

  it('gives back the room of deleted and cleared states', () => {
    const { states, evicted } = statesWith({ maxBytes: 100 });
    states.set('a', 90);
    states.delete('a');
    states.set('b', 90);
    states.clear();
    states.set('c', 40);
    states.set('d', 40);
    expect(evicted).to.deep.equal([]);
  });
});
