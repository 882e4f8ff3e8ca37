namespace FastTsallis.Centering;

/// <summary>What a <see cref="CenterTarget"/> prescribes.</summary>
internal enum CenterQuantity
{
    None,
    Mu,
    Gap,
    ObjectiveLoss,
    SmallestEigenvalue,
    ConditionNumber,
}
