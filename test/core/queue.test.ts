import { Queue } from '../../lib/core/queue';

test('items leave in order, and an emptied queue fills again', () => {
  const queue = new Queue();
  for (const items of [[1, 2, 3], [4]]) {
    for (const item of items) queue.push(item);
    expect([...items.map(() => queue.shift()), queue.shift(), queue.first]).toEqual([
      ...items,
      undefined,
      undefined,
    ]);
  }
});
