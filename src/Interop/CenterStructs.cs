namespace FastTsallis.Interop;

/// <summary><c>tsallis_target_kind</c>.</summary>
internal enum TargetKind
{
    Mu,
    Gap,
    ObjectiveLoss,
    SmallestEigenvalue,
    ConditionNumber,
}

/// <summary><c>tsallis_target</c>.</summary>
internal readonly record struct CTarget(TargetKind Kind, double Value, int Block)
{
    public CenterTarget ToManaged() => Kind switch
    {
        TargetKind.Mu => CenterTarget.Mu(Value),
        TargetKind.Gap => CenterTarget.Gap(Value),
        TargetKind.ObjectiveLoss => CenterTarget.ObjectiveLoss(Value),
        TargetKind.SmallestEigenvalue => CenterTarget.SmallestEigenvalue(Block, Value),
        TargetKind.ConditionNumber => CenterTarget.ConditionNumber(Block, Value),
        _ => throw new ArgumentException($"Unknown target kind {Kind}."),
    };
}

/// <summary><c>tsallis_barrier</c>.</summary>
internal readonly record struct CBarrier(double Q, double Eta, double Weight, BarrierSide Side, int RelativeEta)
{
    /// <summary>Reuses the last call's barrier where it can, so that a loop of centres allocates nothing.</summary>
    public BlockBarrier ToManaged(TsallisBarrier? last) =>
        new(last is not null && (last.Q, last.Eta) == (Q, Eta) ? last : new TsallisBarrier(Q, Eta))
        {
            Weight = Weight,
            Side = Side,
            RelativeEta = RelativeEta != 0,
        };
}

/// <summary><c>tsallis_change</c>.</summary>
internal readonly record struct CChange(CArray<double> B, CArray<double> C, CArray<double> A)
{
    public void Copy(Transfer direction, SdpProblem problem, DataChange change)
    {
        var b = B.Open("change.b", problem.ConstraintCount);
        var c = C.Open("change.c", DenseBlocks.Length(problem));
        var a = A.Open("change.a", problem.ConstraintEntries.Length);
        DenseBlocks.Copy(direction, ref b, change.RightHandSide);
        DenseBlocks.Copy(direction, ref a, change.ConstraintValues);
        for (int block = 0; block < problem.Blocks.Length; block++)
        {
            DenseBlocks.Copy(direction, ref c, change.Objective(block));
        }
    }
}
