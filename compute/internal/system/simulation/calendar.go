package simulation

import "math"

// A calendar holds the time of each part's next event, as a binary heap. It is
// written out because container/heap's interface calls would be most of a run.
type calendar struct {
	heap  []entry
	place []int32 // of each part in the heap
}

type entry struct {
	due  float64
	part int32
}

// reset leaves so many parts with no event.
func (c *calendar) reset(parts int) {
	c.heap, c.place = c.heap[:0], c.place[:0]
	for i := range int32(parts) {
		c.heap, c.place = append(c.heap, entry{math.Inf(1), i}), append(c.place, i)
	}
}

func (c *calendar) next() entry { return c.heap[0] }

func (c *calendar) due(part int32) float64 { return c.heap[c.place[part]].due }

func (c *calendar) schedule(part int32, due float64) {
	heap, at := c.heap, c.place[part]
	for at > 0 && heap[(at-1)/2].due > due {
		at = c.pull(at, (at-1)/2)
	}
	for child := 2*at + 1; int(child) < len(heap); child = 2*at + 1 {
		if int(child)+1 < len(heap) && heap[child+1].due < heap[child].due {
			child++
		}
		if heap[child].due >= due {
			break
		}
		at = c.pull(at, child)
	}
	heap[at], c.place[part] = entry{due, part}, at
}

// pull fills a gap in the heap from another place, which it returns.
func (c *calendar) pull(gap, from int32) int32 {
	c.heap[gap] = c.heap[from]
	c.place[c.heap[gap].part] = gap
	return from
}

// A queue is first in, first out.
type queue[T any] struct {
	items []T
	head  int
}

func (q *queue[T]) empty() bool { return q.head == len(q.items) }

func (q *queue[T]) push(item T) {
	if 2*q.head > len(q.items) {
		q.items, q.head = q.items[:copy(q.items, q.items[q.head:])], 0
	}
	q.items = append(q.items, item)
}

func (q *queue[T]) pop() T {
	q.head++
	return q.items[q.head-1]
}

func (q *queue[T]) clear() { q.items, q.head = q.items[:0], 0 }
