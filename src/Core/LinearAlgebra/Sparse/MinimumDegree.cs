using System.Runtime.InteropServices;

namespace FastTsallis.LinearAlgebra;

/// <summary>The approximate minimum degree ordering of Amestoy, Davis and Duff.</summary>
/// <remarks>
/// Fill is never formed. An eliminated vertex becomes an <em>element</em>, which lists the clique that it made. A vertex that is
/// still to go is a <em>variable</em>, which lists its elements and then its remaining original neighbours. Variables with the
/// same list are merged into one, whose weight counts them.
/// </remarks>
internal sealed class MinimumDegree
{
    private readonly QuotientVertex[] vertices;
    private readonly int[] adjacency;
    private readonly List<int> cliques;
    private readonly List<int> eliminated;
    private readonly DegreeQueue queue;
    private readonly int[] hashHeads;
    private readonly long[] seen;
    private long comparison;
    private int step;
    private int remaining;

    private MinimumDegree(IndexLists graph)
    {
        vertices = new QuotientVertex[graph.Count];
        adjacency = [.. graph.Items];
        cliques = new List<int>(adjacency.Length / 2);
        eliminated = new List<int>(graph.Count);
        queue = new DegreeQueue(graph.Count);
        hashHeads = IndexLists.Unset(graph.Count);
        seen = new long[graph.Count];
    }

    /// <summary>The vertices in elimination order, or null as soon as the factorisation is known to exceed maxFlops.</summary>
    public static int[]? Order(IndexLists graph, double maxFlops)
    {
        var ordering = new MinimumDegree(graph);
        List<int> denseRows = ordering.QueueSparseRows(graph);
        double flops = 0;
        while (ordering.remaining > 0)
        {
            int before = ordering.remaining;
            double below = ordering.Eliminate(ordering.queue.TakeSmallest());
            double width = before - ordering.remaining;
            flops += width * (below * (below + width) + width * width / 3);

            // The clique that is left must still be factored.
            if (flops + below * below * below / 3 > maxFlops)
            {
                return null;
            }
        }

        return [.. ordering.eliminated, .. denseRows];
    }

    /// <summary>A long list would be scanned once for each of its items, so such rows are set aside and ordered last.</summary>
    private List<int> QueueSparseRows(IndexLists graph)
    {
        double meanDegree = (double)adjacency.Length / Math.Max(1, graph.Count);
        double denseDegree = Math.Min(10 * Math.Sqrt(graph.Count), Math.Max(1000, 20 * meanDegree));
        List<int> denseRows = [];
        for (int v = 0; v < graph.Count; v++)
        {
            int length = graph[v].Length;
            if (length > denseDegree)
            {
                denseRows.Add(v);
                continue;
            }

            vertices[v] = new() { Start = graph.Starts[v], Length = length, Weight = 1, NextMerged = -1, LastMerged = v };
        }

        remaining = graph.Count - denseRows.Count;
        for (int v = graph.Count - 1; v >= 0; v--)
        {
            if (vertices[v].Weight > 0)
            {
                foreach (int neighbour in graph[v])
                {
                    vertices[v].Degree += vertices[neighbour].Weight;
                }

                queue.Add(v, vertices[v].Degree);
            }
        }

        return denseRows;
    }

    /// <summary>Turns a variable into an element and returns the weight of its clique.</summary>
    private int Eliminate(int pivot)
    {
        step++;
        Emit(pivot);
        int start = cliques.Count;
        GatherClique(pivot);
        var clique = CollectionsMarshal.AsSpan(cliques)[start..];
        MeasureElementsOutside(clique);
        int weight = 0;
        foreach (int v in clique)
        {
            Prune(v, pivot);
            weight += vertices[v].Weight;
        }

        MergeTwins(clique);
        int length = Requeue(clique, weight);
        CollectionsMarshal.SetCount(cliques, start + length);
        vertices[pivot] = new QuotientVertex { Start = start, Length = length, Degree = weight, IsElement = true };
        return weight;
    }

    private void Emit(int variable)
    {
        remaining -= vertices[variable].Weight;
        vertices[variable].Weight = 0;
        for (int v = variable; v >= 0; v = vertices[v].NextMerged)
        {
            eliminated.Add(v);
        }
    }

    /// <summary>The pivot's clique is the union of its neighbours and its elements, which it absorbs.</summary>
    private void GatherClique(int pivot)
    {
        foreach (int neighbour in Neighbours(pivot))
        {
            ref var vertex = ref vertices[neighbour];
            if (!vertex.IsElement)
            {
                AddToClique(neighbour);
                continue;
            }

            vertex.IsElement = false;
            for (int i = vertex.Start; i < vertex.Start + vertex.Length; i++)
            {
                AddToClique(cliques[i]);
            }
        }
    }

    private void AddToClique(int v)
    {
        ref var vertex = ref vertices[v];
        if (vertex.Weight > 0 && vertex.Step != step)
        {
            vertex.Step = step;
            queue.Remove(v, vertex.Degree);
            cliques.Add(v);
        }
    }

    private void MeasureElementsOutside(ReadOnlySpan<int> clique)
    {
        foreach (int v in clique)
        {
            int weight = vertices[v].Weight;
            foreach (int e in Neighbours(v)[..vertices[v].Elements])
            {
                ref var element = ref vertices[e];
                element.Outside = (element.Step == step ? element.Outside : element.Degree) - weight;
                element.Step = step;
            }
        }
    }

    /// <summary>Replaces what the new clique covers in a variable's list by the pivot, and bounds its degree outside.</summary>
    private void Prune(int v, int pivot)
    {
        ref var variable = ref vertices[v];
        var list = Neighbours(v);
        int kept = 0, elements = 0;
        long outside = 0;
        uint hash = 0;
        foreach (int neighbour in list)
        {
            ref var other = ref vertices[neighbour];
            int added = other.IsElement ? other.Outside : other.Step == step ? 0 : other.Weight;
            if (added == 0)
            {
                // An element that lies wholly inside the clique is absorbed too.
                other.IsElement = false;
                continue;
            }

            elements += other.IsElement ? 1 : 0;
            outside += added;
            hash += (uint)neighbour;
            list[kept++] = neighbour;
        }

        if (kept == 0)
        {
            // Mass elimination: with no neighbour outside the clique, it can follow the pivot without fill.
            Emit(v);
            return;
        }

        // There is room, because the pivot or an element that it absorbed has left the list.
        list[kept] = list[elements];
        list[elements] = pivot;
        variable.Elements = elements + 1;
        variable.Length = kept + 1;
        variable.Degree = (int)Math.Min(variable.Degree, outside);
        variable.Bucket = (int)(hash % (uint)hashHeads.Length);
        variable.NextInBucket = hashHeads[variable.Bucket];
        hashHeads[variable.Bucket] = v;
    }

    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        foreach (int member in clique)
        {
            ref int head = ref hashHeads[vertices[member].Bucket];
            for (int v = head; v >= 0 && vertices[v].NextInBucket >= 0; v = vertices[v].NextInBucket)
            {
                if (vertices[v].Weight > 0)
                {
                    AbsorbTwinsOf(v);
                }
            }

            head = -1;
        }
    }

    private void AbsorbTwinsOf(int v)
    {
        comparison++;
        foreach (int neighbour in Neighbours(v))
        {
            seen[neighbour] = comparison;
        }

        ref var variable = ref vertices[v];
        for (int other = variable.NextInBucket; other >= 0; other = vertices[other].NextInBucket)
        {
            ref var twin = ref vertices[other];
            if (twin.Weight > 0 && twin.Length == variable.Length && AllSeen(Neighbours(other)))
            {
                variable.Weight += twin.Weight;
                twin.Weight = 0;
                vertices[variable.LastMerged].NextMerged = other;
                variable.LastMerged = twin.LastMerged;
            }
        }
    }

    private bool AllSeen(ReadOnlySpan<int> list)
    {
        foreach (int neighbour in list)
        {
            if (seen[neighbour] != comparison)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Queues the clique's surviving variables at their new degrees, moves them to its front, and counts them.</summary>
    private int Requeue(Span<int> clique, int cliqueWeight)
    {
        int length = 0;
        foreach (int v in clique)
        {
            ref var variable = ref vertices[v];
            if (variable.Weight > 0)
            {
                variable.Degree = Math.Min(variable.Degree + cliqueWeight, remaining) - variable.Weight;
                queue.Add(v, variable.Degree);
                clique[length++] = v;
            }
        }

        return length;
    }

    private Span<int> Neighbours(int variable) => adjacency.AsSpan(vertices[variable].Start, vertices[variable].Length);
}
