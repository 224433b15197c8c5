// A first-in, first-out queue. It is a linked list because `Array#shift` copies all of a long array
// on every call.

interface Link<T> {
  readonly item: T;
  next: Link<T> | undefined;
}

export class Queue<T> {
  private head: Link<T> | undefined;
  private tail: Link<T> | undefined;

  get first(): T | undefined {
    return this.head?.item;
  }

  push(item: T): void {
    const link: Link<T> = { item, next: undefined };
    if (this.tail) this.tail.next = link;
    else this.head = link;
    this.tail = link;
  }

  shift(): T | undefined {
    const item = this.first;
    this.head = this.head?.next;
    if (!this.head) this.tail = undefined;
    return item;
  }
}
