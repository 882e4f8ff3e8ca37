namespace FastTsallis.LinearAlgebra;

/// <summary>
/// Vertices in one doubly linked list for each degree. Among equals the newest leaves first, which keeps work local.
/// </summary>
internal sealed class DegreeQueue(int order)
{
    private readonly int[] heads = IndexLists.Unset(order + 1);
    private readonly int[] next = new int[order];
    private readonly int[] previous = new int[order];
    private int smallest;

    public void Add(int vertex, int degree)
    {
        int head = heads[degree];
        next[vertex] = head;
        previous[vertex] = -1;
        if (head >= 0)
        {
            previous[head] = vertex;
        }

        heads[degree] = vertex;
        smallest = Math.Min(smallest, degree);
    }

    public void Remove(int vertex, int degree)
    {
        int after = next[vertex], before = previous[vertex];
        (before >= 0 ? ref next[before] : ref heads[degree]) = after;
        if (after >= 0)
        {
            previous[after] = before;
        }
    }

    public int TakeSmallest()
    {
        while (heads[smallest] < 0)
        {
            smallest++;
        }

        int vertex = heads[smallest];
        Remove(vertex, smallest);
        return vertex;
    }
}
