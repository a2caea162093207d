import { expect } from 'chai';
import { TopicStates } from '#nodes/runtime/topic-states';

function statesWith(limits) {
  const evicted = [];
  const onEvict = (state, topic) => evicted.push(topic);
  return { evicted, states: new TopicStates({ bytesOf: (size) => size, onEvict, ...limits }) };
}

describe('TopicStates', () => {
  it('drops the least recently used topic when there are too many', () => {
    const { states, evicted } = statesWith({ maxCount: 2 });
    states.set('a', 1);
    states.set('b', 2);
    states.get('a');
    states.set('c', 3);
    expect(evicted).to.deep.equal(['b']);
    expect(['a', 'b', 'c'].map((topic) => states.get(topic))).to.deep.equal([1, undefined, 3]);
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
    expect([states.size, evicted]).to.deep.equal([2, []]);
  });
});
