using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>The columns aⱼ of A that belong to a vector part, each a clique of its own.</summary>
internal sealed class VariableColumns
{
    private readonly ConstraintMatrix a;
    private readonly int[] starts;
    private readonly int[] rows;
    private readonly int[] sources;
    private readonly double[] values;
    private readonly int firstClique;

    public VariableColumns(StandardForm form, int partIndex, Cliques cliques)
    {
        a = form.A;
        var part = form.Layout.Parts[partIndex];
        starts = new int[part.Order + 2];
        var byColumn = new Buckets(starts);
        foreach (var segment in a.SegmentsOf(partIndex))
        {
            for (int e = segment.Start; e < segment.End; e++)
            {
                byColumn.Count(a.Slots[e] - part.SlotStart);
            }
        }

        int count = byColumn.Seal();
        rows = new int[count];
        sources = new int[count];
        values = new double[count];
        foreach (var segment in a.SegmentsOf(partIndex))
        {
            for (int e = segment.Start; e < segment.End; e++)
            {
                int position = byColumn.Place(a.Slots[e] - part.SlotStart);
                (rows[position], sources[position]) = (segment.Row, e);
            }
        }

        firstClique = cliques.Count;
        for (int j = 0; j < part.Order; j++)
        {
            cliques.Add(Rows(j));
        }
    }

    public int Count => starts.Length - 2;

    public int EntryCount => values.Length;

    public ReadOnlySpan<int> Rows(int column) => rows.AsSpan(starts[column]..starts[column + 1]);

    public ReadOnlySpan<double> Values(int column) => values.AsSpan(starts[column]..starts[column + 1]);

    public void Load()
    {
        for (int e = 0; e < values.Length; e++)
        {
            values[e] = a.Values[sources[e]];
        }
    }

    public double Dot(int column, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int e = starts[column]; e < starts[column + 1]; e++)
        {
            sum += values[e] * y[rows[e]];
        }

        return sum;
    }

    /// <summary>y += alpha aⱼ.</summary>
    public void AddTo(int column, double alpha, Span<double> y)
    {
        for (int e = starts[column]; e < starts[column + 1]; e++)
        {
            y[rows[e]] += alpha * values[e];
        }
    }

    /// <summary>y −= Σ xⱼaⱼ.</summary>
    public void Subtract(ReadOnlySpan<double> x, Span<double> y)
    {
        for (int j = 0; j < Count; j++)
        {
            AddTo(j, -x[j], y);
        }
    }

    public void CopyTo(in MatrixSpan dense)
    {
        for (int j = 0; j < Count; j++)
        {
            dense.Column(j).Clear();
            AddTo(j, 1, dense.Column(j));
        }
    }

    /// <summary>H += weight · aⱼaⱼᵀ.</summary>
    public void AddOuterProduct(int column, double weight, SchurMatrix schur)
    {
        int start = starts[column];
        if (starts[column + 1] == start + 1)
        {
            schur.Diagonal(rows[start]) += weight * values[start] * values[start];
        }
        else
        {
            schur.AddOuterProduct(firstClique + column, weight, Values(column));
        }
    }
}
