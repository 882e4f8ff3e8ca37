namespace FastTsallis.Simd;

/// <summary>Whether an operand enters as it is stored or transposed.</summary>
internal enum Op
{
    Plain,
    Transposed,
}

/// <summary>The side from which a triangular matrix acts.</summary>
internal enum Side
{
    Left,
    Right,
}
