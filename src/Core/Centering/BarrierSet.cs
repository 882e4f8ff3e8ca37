namespace FastTsallis.Centering;

/// <summary>The barriers of all blocks, restated for the real blocks that the iteration works on.</summary>
/// <remarks>A Hermitian block is embedded with every eigenvalue twice, and with S at half its size.</remarks>
internal sealed class BarrierSet(SdpProblem problem)
{
    private readonly BlockBarrier[] given = new BlockBarrier[problem.Blocks.Length];
    private readonly BarrierRule[] rules = new BarrierRule[problem.Blocks.Length];
    private readonly SettlingSize[] sizes = new SettlingSize[problem.Blocks.Length];

    /// <summary>While set, every η counts as zero.</summary>
    public bool Logarithmic { get; set; }

    /// <summary>Whether some η depends on the iterate.</summary>
    public bool IsRelative { get; private set; }

    public int Count => rules.Length;

    /// <summary>The barriers as the caller gives them. <see cref="Resolve"/> turns them into rules.</summary>
    public Span<BlockBarrier> Given => given;

    public ref readonly BarrierRule this[int block] => ref rules[block];

    /// <summary>The number of products λ s in a block's share of the gap.</summary>
    public static int Degree(Block block) => block.Kind switch
    {
        BlockKind.Psd or BlockKind.Nonnegative => block.Size,
        BlockKind.HermitianPsd => 2 * block.Size,
        BlockKind.Free => 0,
        _ => 1,
    };

    /// <summary>Makes the rules for a point with these means. It is settling if it is about central for the last rules.</summary>
    public void Resolve(BlockMeans means, bool settling = false)
    {
        IsRelative = false;
        for (int block = 0; block < rules.Length; block++)
        {
            var (barrier, kind) = (given[block], problem.Blocks[block].Kind);
            bool perturbed = !Logarithmic && kind is BlockKind.Psd or BlockKind.HermitianPsd or BlockKind.Nonnegative;
            double weight = kind == BlockKind.HermitianPsd ? barrier.Weight / 2 : barrier.Weight;
            var rule = new BarrierRule(barrier.Barrier.Q, perturbed ? barrier.Barrier.Eta : 0, weight, barrier.Side);
            if (settling && barrier.RelativeEta && rule.Eta > 0)
            {
                sizes[block].Update(means.On(rule.Side, block), rule.Q);
            }
            else
            {
                sizes[block].Reset(means.On(rule.Side, block));
            }

            double unit = barrier.RelativeEta ? sizes[block].Value : 1 / Magnification(block);
            rules[block] = rule.Eta == 0 ? rule : rule with { Eta = rule.Eta * rule.Power(unit) };
            IsRelative |= barrier.RelativeEta && rule.Eta > 0;
        }
    }

    /// <summary>What turns the eigenvalues on a block's barrier side into the caller's.</summary>
    public double Magnification(int block) =>
        problem.Blocks[block].Kind == BlockKind.HermitianPsd && given[block].Side == BarrierSide.S ? 2 : 1;

    /// <summary>The gap of the centre, if each block's eigenvalues equalled their mean. That errs on the high side.</summary>
    public double EstimateGap(double mu, BlockMeans means)
    {
        double sum = 0;
        for (int block = 0; block < rules.Length; block++)
        {
            var rule = rules[block];
            sum += Degree(problem.Blocks[block]) * rule.Weight * rule.StiffeningAcross(means.Across(rule.Side, block), mu);
        }

        return mu * sum;
    }

    /// <summary>A first guess at the gap of the centre that meets a target.</summary>
    public double EstimateGap(CenterTarget target, BlockMeans means) => target.Quantity switch
    {
        CenterQuantity.Mu => EstimateGap(target.Value, means),
        CenterQuantity.Gap => target.Value,
        CenterQuantity.ObjectiveLoss => 2 * target.Value,
        _ => EstimateGap(EstimateMu(target, means), means),
    };

    private double EstimateMu(CenterTarget target, BlockMeans means)
    {
        var rule = rules[target.Block];
        double mean = means.On(rule.Side, target.Block);
        double smallest = target.Quantity == CenterQuantity.ConditionNumber
            ? mean / target.Value
            : Math.Min(mean, target.Value / Magnification(target.Block));
        double mu = smallest * means.Across(rule.Side, target.Block) / (rule.Weight * rule.StiffeningAt(smallest));
        return mu > 0 && double.IsFinite(mu) ? mu : 1;
    }
}
