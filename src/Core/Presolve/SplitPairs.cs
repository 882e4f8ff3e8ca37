namespace FastTsallis.Presolve;

/// <summary>Two non-negative scalars that only ever appear as x₊ − ratio · x₋.</summary>
internal readonly record struct SplitPair(int Plus, int Minus, double Ratio);

/// <summary>
/// Finds free variables that were written as the difference of two non-negative ones. Left as they are, both grow without
/// bound and the dual has no interior.
/// </summary>
internal sealed class SplitPairs
{
    // Free variables may cost a dense matrix of their own, which outweighs the gain beyond this many.
    private const int MostPairs = 4000;
    private const double Rounding = 1e-15;

    private readonly ProblemValues values;
    private readonly List<SplitPair> pairs = [];
    private readonly int[] pairOf;

    // The constraint entries of each scalar as a linked list, and its objective entry. Zero stands for none.
    private readonly int[] firstEntry;
    private readonly int[] objectiveEntry;
    private readonly List<(int Row, int Source, int Next)> links = [default];

    /// <param name="values">The problem.</param>
    /// <param name="components">Its groups.</param>
    /// <param name="candidates">Which indices are non-negative scalars.</param>
    public SplitPairs(ProblemValues values, Components components, bool[] candidates)
    {
        this.values = values;
        (pairOf, firstEntry, objectiveEntry) = (new int[components.Count], new int[components.Count], new int[components.Count]);
        if (candidates.AsSpan().Count(true) < 2)
        {
            return;
        }

        Link(components, candidates);
        var waiting = new Dictionary<long, int>();
        for (int index = 0; index < candidates.Length && pairs.Count <= MostPairs; index++)
        {
            if (firstEntry[index] == 0 || Leading(index) == 0)
            {
                continue;
            }

            if (waiting.Remove(Fingerprint(index, -1), out int plus)
                && new SplitPair(plus, index, -Leading(index) / Leading(plus)) is var pair
                && Holds(pair))
            {
                pairs.Add(pair);
                pairOf[plus] = pairOf[index] = pairs.Count;
            }
            else
            {
                waiting[Fingerprint(index, 1)] = index;
            }
        }

        if (pairs.Count > MostPairs)
        {
            pairs.Clear();
            Array.Clear(pairOf);
        }
    }

    public int Count => pairs.Count;

    /// <summary>The pair that an index belongs to, if any.</summary>
    public SplitPair? Of(int index) => pairOf[index] == 0 ? null : pairs[pairOf[index] - 1];

    /// <summary>Whether the current values keep every pair.</summary>
    public bool Hold()
    {
        foreach (var pair in pairs)
        {
            if (!Holds(pair))
            {
                return false;
            }
        }

        return true;
    }

    private void Link(Components components, bool[] candidates)
    {
        var problem = values.Problem;
        for (int matrix = 0; matrix <= problem.ConstraintCount; matrix++)
        {
            for (int e = problem.MatrixStarts[matrix]; e < problem.MatrixStarts[matrix + 1]; e++)
            {
                int index = components.Index(problem.Entries[e].Block, problem.Entries[e].Row);
                if (candidates[index] && matrix == 0)
                {
                    objectiveEntry[index] = e + 1;
                }
                else if (candidates[index])
                {
                    links.Add((matrix, e, firstEntry[index]));
                    firstEntry[index] = links.Count - 1;
                }
            }
        }
    }

    private double Leading(int index) => values.Entries[links[firstEntry[index]].Source];

    private double Cost(int index) => objectiveEntry[index] == 0 ? 0 : values.Entries[objectiveEntry[index] - 1];

    // Equal for columns that are positive multiples of each other. Single precision hides the rounding of the division.
    private long Fingerprint(int index, double sign)
    {
        double scale = sign / Math.Abs(Leading(index));
        long hash = Bits(Cost(index) * scale);
        for (int link = firstEntry[index]; link != 0; link = links[link].Next)
        {
            hash = (hash * 1_000_003 + links[link].Row) * 998_244_353 + Bits(values.Entries[links[link].Source] * scale);
        }

        return hash;

        static int Bits(double value) => value == 0 ? 0 : BitConverter.SingleToInt32Bits((float)value);
    }

    private bool Holds(SplitPair pair)
    {
        int plus = firstEntry[pair.Plus], minus = firstEntry[pair.Minus];
        bool holds = pair.Ratio > 0 && Opposite(Cost(pair.Plus), Cost(pair.Minus));
        for (; holds && plus != 0 && minus != 0; (plus, minus) = (links[plus].Next, links[minus].Next))
        {
            holds = links[plus].Row == links[minus].Row
                && Opposite(values.Entries[links[plus].Source], values.Entries[links[minus].Source]);
        }

        return holds && plus == minus;

        bool Opposite(double first, double second) => Math.Abs(pair.Ratio * first + second) <= Rounding * Math.Abs(second);
    }
}
